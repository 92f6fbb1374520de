package dev.rowan.internal.db;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.bt.Action;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.schedule.LocalTrigger;
import dev.rowan.internal.schedule.MissionFolder;
import dev.rowan.internal.schedule.Scheduler;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

/** The real scheduler and database link, with nodes that only keep a log. */
final class TestRobot implements AutoCloseable, Brake {
    private static final Port<String> TEXT = Port.input("text", ValueType.TEXT, "");

    final List<String> log = new CopyOnWriteArrayList<>();
    final List<String> journal = new CopyOnWriteArrayList<>();
    final AtomicBoolean bumper = new AtomicBoolean();
    final AtomicBoolean lowBattery = new AtomicBoolean();
    final DatabaseTasks tasks;
    volatile boolean braked;
    volatile double charge = 1;
    volatile String fatal;

    private final Path state;
    private final Thread thread;

    TestRobot(String name, Database database, Path missions, Path state) {
        this(name, null, database, missions, state);
    }

    TestRobot(String name, String home, Database database, Path missions, Path state) {
        this.state = state;
        Wakeup wakeup = new Wakeup();
        Journal told = (kind, text) -> journal.add(text);
        NodeCatalog catalog = NodeCatalog.discover()
                .with(
                        NodeType.action("Mark", this::mark).withPorts(TEXT).instant(),
                        NodeType.action("Work", this::work),
                        NodeType.action("Dose", this::work).unsafeToRepeat());
        MissionFolder folder = new MissionFolder(missions, catalog, service -> true, told);
        Schema.install(database);
        tasks = new DatabaseTasks(
                database,
                new DatabaseTasks.Robot(
                        name,
                        home,
                        state,
                        this,
                        wakeup,
                        told,
                        () -> OptionalDouble.of(charge),
                        reason -> fatal = reason),
                folder.contents());
        Scheduler scheduler = new Scheduler(
                tasks,
                folder,
                Services.none()
                        .with(Wakeup.class, wakeup)
                        .with(Journal.class, told)
                        .with(Database.class, database),
                Map.of(),
                List.of(
                        new LocalTrigger("bumper", bumper::get, "quick", 50, Task.Kind.OWN),
                        new LocalTrigger("low_battery", lowBattery::get, "charge", 40, Task.Kind.DEFERRING)));
        thread = Threads.start("robot " + name, () -> scheduler.serve(Pace.realTime()));
    }

    private Node mark(NodeSetup setup) {
        Input<String> text = setup.input(TEXT);
        return new Node(setup) {
            @Override
            protected Status onTick() {
                log.add(text.get());
                return Status.SUCCESS;
            }
        };
    }

    private Node work(NodeSetup setup) {
        return new Action(setup) {
            @Override
            protected Status onStart() {
                log.add("start");
                return Status.RUNNING;
            }

            @Override
            protected Status onRunning() {
                return Status.RUNNING;
            }

            @Override
            protected void onStop() {
                log.add("halt");
            }
        };
    }

    void awaitLog(String... entries) {
        await().untilAsserted(() -> assertThat(log).containsExactly(entries));
    }

    void awaitJournal(String part) {
        await().untilAsserted(() -> assertThat(journal).anyMatch(line -> line.contains(part)));
    }

    /** Dies without a word: nothing more reaches the database, and its files are left as they were at this moment. */
    void kill(Cable cable) throws IOException, InterruptedException {
        cable.cut();
        Map<Path, byte[]> files = new HashMap<>();
        for (Path folder : list(state)) {
            for (Path file : list(folder)) {
                try {
                    files.put(file, Files.readAllBytes(file));
                } catch (NoSuchFileException e) {
                    files.remove(file);
                }
            }
        }
        close();
        DurableFiles.deleteTree(state);
        files.forEach(UserFiles::write);
    }

    private static List<Path> list(Path folder) throws IOException {
        try (Stream<Path> paths = Files.list(folder)) {
            return paths.toList();
        }
    }

    @Override
    public void engage(String reason) {
        braked = true;
    }

    @Override
    public void release(String reason) {
        braked = false;
    }

    @Override
    public void close() throws InterruptedException {
        if (thread.isAlive()) {
            thread.interrupt();
            thread.join();
            tasks.close();
        }
    }
}
