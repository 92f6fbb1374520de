package dev.rowan.internal.bench;

import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import java.util.List;
import java.util.stream.Stream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** The scripted tree, and one with ten times the nodes. Loading includes parsing, checking and building. */
@State(Scope.Thread)
public class ScaleBenchmark {
    static final String SMALL = Trees.scripted(100);
    static final String LARGE = Trees.scripted(1000);

    private static final int COPIES = 20;

    private final Tree small = Trees.load(SMALL);
    private final Tree large = Trees.load(LARGE);

    static double retainedBytes(String xml) {
        Trees.load(xml).tick();
        long before = Benchmarks.liveBytes();
        List<Tree> kept = Stream.generate(() -> Trees.load(xml)).limit(COPIES).toList();
        long after = Benchmarks.liveBytes();
        return (double) (after - before) / kept.size();
    }

    @Benchmark
    public Tree loadSmall() {
        return Trees.load(SMALL);
    }

    @Benchmark
    public Tree loadLarge() {
        return Trees.load(LARGE);
    }

    @Benchmark
    public Status tickSmall() {
        return small.tick();
    }

    @Benchmark
    public Status tickLarge() {
        return large.tick();
    }
}
