package dev.rowan.internal.bench;

import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.trace.Trace;
import dev.rowan.internal.visualizer.LiveFeed;
import dev.rowan.internal.visualizer.Page;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.FutureTask;

/**
 * What being watched adds to a tick, in the worst case: a tree of 2,202 nodes that all change status in every tick,
 * ticked 50 times a second. The variants take turns, so that they all meet the same state of the machine.
 */
final class WatchBenchmark {
    private static final int ROUNDS = 6;
    private static final int TICKS = 150;

    private enum Variant {
        UNWATCHED,
        RECORDED,
        BROWSER,
        STUCK_BROWSER
    }

    private WatchBenchmark() {}

    static void run() throws IOException, InterruptedException {
        Map<Variant, List<Long>> nanos = new EnumMap<>(Variant.class);
        for (int round = 0; round < ROUNDS; round++) {
            for (Variant variant : Variant.values()) {
                List<Long> measured = measure(variant);
                nanos.computeIfAbsent(variant, unused -> new ArrayList<>()).addAll(round == 0 ? List.of() : measured);
            }
        }
        nanos.values().forEach(Collections::sort);
        double yardstick = Objects.requireNonNull(nanos.get(Variant.UNWATCHED)).get((ROUNDS - 1) * TICKS / 2);
        nanos.forEach((variant, sorted) -> System.out.printf(
                Locale.ROOT,
                "%-14s median %6.1f µs (%.1f ×)  p99 %6.1f µs%n",
                variant.name().toLowerCase(Locale.ROOT),
                sorted.get(sorted.size() / 2) / 1e3,
                sorted.get(sorted.size() / 2) / yardstick,
                sorted.get(sorted.size() * 99 / 100) / 1e3));
    }

    private static List<Long> measure(Variant variant) throws IOException, InterruptedException {
        Path file = Files.createTempFile("rowan-bench-", Recording.SUFFIX);
        LiveFeed feed = new LiveFeed();
        try (Recording recording = new Recording(file, Journal.SILENT);
                Trace trace = new Trace(List.of(variant == Variant.RECORDED ? recording : feed));
                Page page = Page.live(new Page.Address("127.0.0.1", 0, null), feed);
                Socket browser =
                        new Socket(InetAddress.getLoopbackAddress(), page.uri().getPort())) {
            if (variant == Variant.BROWSER || variant == Variant.STUCK_BROWSER) {
                browser.getOutputStream()
                        .write("GET /api/events HTTP/1.1\r\nHost: localhost\r\n\r\n".getBytes(StandardCharsets.UTF_8));
            }
            if (variant == Variant.BROWSER) {
                InputStream events = browser.getInputStream();
                Threads.start("browser", new FutureTask<>(() -> events.transferTo(OutputStream.nullOutputStream())));
            }
            Services services = variant == Variant.UNWATCHED
                    ? Services.none()
                    : Services.none().with(TreeObserver.class, trace);
            LiveTree tree = (LiveTree)
                    Mission.parse(Trees.scripted(200), NodeCatalog.builtIn()).newTree(services);
            trace.started(tree, "bench");
            List<Long> nanos = new ArrayList<>();
            for (int tick = 0; tick < TICKS; tick++) {
                Thread.sleep(20);
                long start = System.nanoTime();
                tree.tick();
                nanos.add(System.nanoTime() - start);
            }
            return nanos;
        } finally {
            Files.delete(file);
        }
    }
}
