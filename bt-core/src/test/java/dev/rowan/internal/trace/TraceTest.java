package dev.rowan.internal.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Xml;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest implements Brake {
    @TempDir
    Path folder;

    private volatile boolean braked;

    @Override
    public void engage(String reason) {
        braked = true;
    }

    @Override
    public void release(String reason) {
        braked = false;
    }

    private static LiveTree start(String body, TreeObserver observer) {
        LiveTree tree = (LiveTree) Mission.parse(Xml.tree(body), NodeCatalog.builtIn())
                .newTree(Services.none().with(TreeObserver.class, observer));
        observer.started(tree, "m");
        return tree;
    }

    private Path record() {
        Path file = folder.resolve("a.rowan");
        try (Recording recording = new Recording(file, Journal.SILENT);
                Trace trace = new Trace(List.of(recording))) {
            start("<Sequence><Script code=\"word := 'né'\"/><GetField from='{word}' field='x'/></Sequence>", trace)
                    .tick();
            trace.tell("said", "Hello");
        }
        return file;
    }

    @Test
    void aRecordingHasTheTreeEveryChangeTheValuesAndTheWords() {
        List<JsonNode> events =
                Recording.read(record()).events().stream().map(Json::parse).toList();

        assertThat(events).extracting(event -> event.path("k").asText()).containsExactly("run", "tick", "tell");
        assertThat(events.get(0).at("/nodes/2/ports/0/entry").asText()).isEqualTo("word");
        assertThat(events.get(1).path("s"))
                .extracting(change -> change.asInt() / 8 + ":" + TickChanges.CODES.get(change.asInt() % 8))
                .containsExactly("0:RUNNING", "1:SUCCESS", "2:FAILURE", "1:IDLE", "2:IDLE", "0:FAILURE", "0:IDLE");
        assertThat(events.get(1).at("/b/word").asText()).isEqualTo("né");
        assertThat(events.get(1).at("/f/2").asText()).isEqualTo("there is no field 'x'");
    }

    @Test
    void aFileCutAtAnyByteOpensUpToItsLastWholeRecord() throws IOException {
        byte[] whole = Files.readAllBytes(record());
        String text = new String(whole, StandardCharsets.ISO_8859_1);
        for (int length = text.indexOf('\n'); length <= whole.length; length++) {
            Recording.Contents read = Recording.read(Files.write(folder.resolve("cut"), Arrays.copyOf(whole, length)));

            assertThat(read.events())
                    .hasSize((int) text.substring(0, Math.min(length + 1, whole.length))
                                    .chars()
                                    .filter(c -> c == '\n')
                                    .count()
                            - 1);
        }
    }

    @Test
    void otherFilesAndNewerVersionsAreRefused() {
        assertThatThrownBy(() -> Recording.read(Files.writeString(folder.resolve("a"), "<root/>")))
                .hasMessageContaining("not a Rowan recording");
        assertThatThrownBy(() -> Recording.read(
                        Files.writeString(folder.resolve("a"), "{\"format\": \"rowan-recording\", \"version\": 2}")))
                .hasMessageContaining("upgrade");
    }

    @Test
    void oneEndlessRunStaysWithinTheCapInPartsThatOpenAlone() throws IOException {
        try (RecordingFolder recordings = new RecordingFolder(folder, 400_000, Journal.SILENT);
                Trace trace = new Trace(List.of(recordings))) {
            LiveTree tree = start("<Repeat num_cycles='-1'><Script code='@n += 1'/></Repeat>", trace);
            tree.blackboard().set("n", 0);
            IntStream.range(0, 15_000).forEach(unused -> tree.tick());
        }
        List<Path> parts = UserFiles.under(folder, ".*");
        List<String> last = Recording.read(parts.get(parts.size() - 1)).events();

        assertThat(parts.stream().mapToLong(part -> part.toFile().length()).sum())
                .isBetween(250_000L, 400_000L);
        assertThat(Json.parse(last.get(0)).at("/run/mission").asText()).isEqualTo("m");
        assertThat(last.get(last.size() - 1)).contains("\"n\":\"15000\"");
    }

    @Test
    void aStuckSinkCostsBoundedMemoryAndCatchesUpAfterwards() throws InterruptedException {
        Semaphore gate = new Semaphore(0);
        AtomicInteger received = new AtomicInteger();
        AtomicReference<TraceState> state = new AtomicReference<>();
        try (Trace trace = new Trace(List.of((event, latest) -> {
            gate.acquireUninterruptibly();
            received.incrementAndGet();
            state.set(latest);
        }))) {
            LiveTree tree = start("<Script code='@n += 1; @late := @n > 50000'/>", trace);
            tree.blackboard().set("n", 0);
            IntStream.range(0, 100_000).forEach(unused -> tree.tick());
            gate.release(Integer.MAX_VALUE);
            while (received.get() < 100) {
                Thread.sleep(5);
            }
            tree.tick();
        }

        assertThat(received.get()).isLessThan(21_000);
        assertThat(state.get().snapshot().at("/b/late").asText()).isEqualTo("true");
    }

    @Test
    void theDebuggerHoldsBeforeANodeBrakesStepsAndForces() throws Exception {
        try (Trace trace = new Trace(List.of())) {
            Debugger debugger = new Debugger(trace, this);
            LiveTree tree = start(
                    "<Sequence><Script code='n := 1'/><Script code='n = 2'/><AlwaysFailure/><Script code='n = 3'/></Sequence>",
                    trace.and(debugger));
            Entry n = tree.blackboard().entry("n");
            debugger.setBreakpoint(2, true);
            FutureTask<Status> tick = new FutureTask<>(tree::tick);
            Threads.start("tick", tick);

            awaitBrake();
            assertThat(n).hasToString("1");
            debugger.force(3, Status.SUCCESS);
            debugger.step();
            awaitBrake();
            assertThat(n).hasToString("2");
            debugger.endPauseWhen(() -> true);
            assertThat(tick.get()).isEqualTo(Status.SUCCESS);
            assertThat(braked).isFalse();
        }
    }

    private void awaitBrake() throws InterruptedException {
        for (int waited = 0; waited < 2000 && !braked; waited++) {
            Thread.sleep(5);
        }
        assertThat(braked).isTrue();
    }
}
