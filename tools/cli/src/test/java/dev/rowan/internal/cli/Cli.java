package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Runs the command in this process, as a user would see it. */
record Cli(int status, String out, String err) {
    static final Path HOME = Path.of(System.getProperty("rowan.home"));

    static Cli run(Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = Rowan.run(
                new PrintWriter(out),
                new PrintWriter(err),
                Stream.of(arguments).map(Object::toString).toArray(String[]::new));
        return new Cli(status, out.toString(), err.toString());
    }

    /** Starts the command as a process of its own, with all its output in a file. */
    static Process start(Path log, Map<String, String> environment, Object... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Drowan.home=" + HOME,
                "-cp",
                System.getProperty("java.class.path"),
                Rowan.class.getName()));
        Stream.of(arguments).map(Object::toString).forEach(command::add);
        ProcessBuilder builder =
                new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile());
        builder.environment().putAll(environment);
        return builder.start();
    }

    /** A world on the demo flat's map. */
    static Path world(Path folder, String contents) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "world", ".yaml"),
                "map: '" + HOME.resolve("maps/flat/map.yaml") + "'\n" + contents);
    }

    JsonNode json() {
        return Json.parse(out);
    }
}
