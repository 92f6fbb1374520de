package dev.rowan.internal.bench;

import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.vision.Faces;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryMXBean;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs one benchmark by name, and prints its ratios. */
public final class Benchmarks {
    private Benchmarks() {}

    public static void main(String[] arguments) throws Exception {
        switch (arguments.length == 0 ? "" : arguments[0]) {
            case "tick" ->
                tick(
                        arguments.length > 1
                                ? Path.of(arguments[1]).toAbsolutePath().toString()
                                : "");
            case "scale" -> scale();
            case "latency" -> DatabaseBenchmark.run();
            case "hub" -> exitUnless(HubBenchmark.run());
            case "crowd" -> exitUnless(CrowdBenchmark.run());
            case "edit" -> exitUnless(EditBenchmark.run());
            case "watch" -> WatchBenchmark.run();
            case "voices" -> exitUnless(voices(folderIn(arguments)));
            case "people" -> exitUnless(new PeopleBenchmark(folderIn(arguments)).run());
            case "faces" -> exitUnless(faces(folderIn(arguments)));
            case "map" -> exitUnless(new MapBenchmark(folderIn(arguments)).run());
            default -> {
                System.err.println(
                        "usage: tools/bench/run tick [FOLDER with plain.xml and scripted.xml] | scale | latency | hub | crowd | watch | edit | voices FOLDER | people FOLDER | faces FOLDER | map FOLDER");
                System.exit(2);
            }
        }
    }

    private static Path folderIn(String[] arguments) {
        if (arguments.length < 2) {
            throw new BadInput("name the folder with the data after '" + arguments[0] + "'");
        }
        return Path.of(arguments[1]);
    }

    private static void exitUnless(boolean targetsMet) {
        System.out.println(targetsMet ? "The targets are met." : "A target is missed.");
        System.exit(targetsMet ? 0 : 1);
    }

    static Path weights() {
        return Path.of(System.getProperty("rowan.home", "."), "target", "models");
    }

    private static boolean voices(Path folder) {
        VoiceBenchmark voices = new VoiceBenchmark(folder);
        boolean words = voices.words();
        boolean cost = voices.cost();
        return voices.dialogues(Path.of(System.getProperty("rowan.home", "."), "missions")) && words && cost;
    }

    private static boolean faces(Path folder) {
        FaceBenchmark faces = new FaceBenchmark(folder, Faces.Models.BUILT_IN);
        boolean naming = faces.naming();
        return faces.rotations() && naming;
    }

    static double printShare(String what, long count, int total) {
        System.out.printf(Locale.ROOT, "  %-28s %4d of %4d %6.1f%%%n", what, count, total, 100.0 * count / total);
        return (double) count / total;
    }

    private static void tick(String folder) throws RunnerException {
        Map<String, RunResult> results = measure(TickBenchmark.class, folder);
        double yardstick = micros(results, "gdxAi");
        new TreeMap<>(results)
                .forEach((name, result) -> System.out.printf(
                        Locale.ROOT,
                        "%-9s %7.2f ± %.2f µs  %5.2f × gdx-ai  %6.2f bytes a tick%n",
                        name,
                        micros(results, name),
                        result.getPrimaryResult().getScoreError(),
                        micros(results, name) / yardstick,
                        Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                                .getScore()));
    }

    private static void scale() throws RunnerException {
        Map<String, RunResult> results = measure(ScaleBenchmark.class, "");
        for (String what : List.of("load", "tick")) {
            printRatio(what + " µs", micros(results, what + "Small"), micros(results, what + "Large"));
        }
        printRatio(
                "memory kB",
                ScaleBenchmark.retainedBytes(ScaleBenchmark.SMALL) / 1e3,
                ScaleBenchmark.retainedBytes(ScaleBenchmark.LARGE) / 1e3);
    }

    private static void printRatio(String what, double small, double large) {
        System.out.printf(
                Locale.ROOT,
                "%-10s %10.1f for 1,102 nodes  %10.1f for 11,002  %5.1f ×%n",
                what,
                small,
                large,
                large / small);
    }

    private static double micros(Map<String, RunResult> results, String name) {
        return Objects.requireNonNull(results.get(name)).getPrimaryResult().getScore();
    }

    private static Map<String, RunResult> measure(Class<?> benchmark, String folder) throws RunnerException {
        return new Runner(new OptionsBuilder()
                        .include(benchmark.getName())
                        .mode(org.openjdk.jmh.annotations.Mode.AverageTime)
                        .timeUnit(TimeUnit.MICROSECONDS)
                        .forks(2)
                        .warmupIterations(5)
                        .warmupTime(TimeValue.seconds(1))
                        .measurementIterations(5)
                        .measurementTime(TimeValue.seconds(1))
                        // A heap that is still growing would measure the kernel's page faults.
                        .jvmArgsAppend("-Dtrees=" + folder, "-Xms1g", "-Xmx1g", "-XX:+AlwaysPreTouch")
                        .addProfiler(GCProfiler.class)
                        .shouldFailOnError(true)
                        .verbosity(VerboseMode.SILENT)
                        .build())
                .run().stream()
                        .collect(Collectors.toMap(
                                result -> result.getParams().getBenchmark().replaceFirst(".*\\.", ""),
                                result -> result));
    }

    /** The bytes that are in use after a full collection. */
    static long liveBytes() {
        MemoryMXBean memory = ManagementFactory.getMemoryMXBean();
        memory.gc();
        memory.gc();
        return memory.getHeapMemoryUsage().getUsed();
    }
}
