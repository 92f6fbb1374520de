package dev.rowan.internal.cli.feeds;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.cli.host.Shutdown;
import dev.rowan.internal.cli.options.PageOptions;
import dev.rowan.internal.cli.running.Station;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.trace.Debugger;
import dev.rowan.internal.trace.Recording;
import dev.rowan.internal.trace.RecordingFolder;
import dev.rowan.internal.trace.Trace;
import dev.rowan.internal.visualizer.LiveFeed;
import dev.rowan.internal.visualizer.Page;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Everyone who follows a run: the terminal, and if they are asked for, the page and a recording. */
public final class Audience implements Journal, AutoCloseable {
    private final Account account;
    private final LiveFeed feed;
    private final Deque<Runnable> toClose = new ArrayDeque<>();
    private final List<Trace.Sink> sinks = new CopyOnWriteArrayList<>();
    private final Trace trace = new Trace(sinks);
    private BooleanSupplier recording = () -> false;
    private @Nullable PageOptions options;
    private @Nullable Page page;
    private @Nullable Debugger debugger;
    private Runnable sample = () -> {};

    public Audience(PrintWriter terminal) {
        this(terminal, new LiveFeed());
    }

    /** Shows a run on a page that outlives it. */
    public Audience(PrintWriter terminal, LiveFeed feed, Page page, PageOptions options) {
        this(terminal, feed);
        this.page = page;
        this.options = options;
    }

    private Audience(PrintWriter terminal, LiveFeed feed) {
        this.feed = feed;
        sinks.add(feed);
        account = new Account(terminal);
        trace.useClock(() -> 0);
    }

    public void recordTo(Path file) {
        Recording one = new Recording(file, account);
        sinks.add(one);
        toClose.add(one::close);
        recording = () -> true;
    }

    public void recordInto(Path folder, long capBytes) {
        RecordingFolder many = new RecordingFolder(folder, capBytes, account);
        sinks.add(many);
        toClose.add(many::close);
        recording = many::isRecording;
    }

    public void openPage(PageOptions chosen) {
        options = chosen;
        page = Page.live(chosen.address(), feed);
        toClose.add(page::close);
        account.tell("watch", chosen.wayTo(page));
    }

    private boolean isTraced() {
        return page != null || sinks.size() > 1;
    }

    /** Starts following a robot. Until then, lines carry no time. */
    public void follow(Robot robot) {
        account.useClock(robot.get(Clock.class));
        trace.useClock(robot.get(Clock.class));
        if (isTraced()) {
            RobotView view = new RobotView(robot, trace, () -> feed.isWatched() || recording.getAsBoolean());
            toClose.add(view::close);
            sample = view::sample;
        }
        if (page != null && options != null && options.allowsDebugging(robot)) {
            debugger = new Debugger(trace, robot.brake());
            offerDebugging(page, debugger);
        }
    }

    private static void offerDebugging(Page page, Debugger debugger) {
        page.offer("pause", request -> debugger.pause());
        page.offer("step", request -> debugger.step());
        page.offer("resume", request -> debugger.resume());
        page.offer(
                "breakpoint",
                request -> debugger.setBreakpoint(
                        request.path("node").asInt(-1), request.path("on").asBoolean()));
        page.offer(
                "force",
                request -> debugger.force(
                        request.path("node").asInt(-1),
                        request.hasNonNull("status")
                                ? Status.valueOf(ValueType.oneOf("SUCCESS", "FAILURE")
                                        .convert(request.path("status").asText()))
                                : null));
    }

    /** Without a database, the stop button blocks the motors and ends the calling thread's run. */
    public void stopByInterrupt(Robot robot, AtomicBoolean running) {
        Thread ticking = Thread.currentThread();
        trace.publish("link", Map.of("stopped", false));
        Optional.ofNullable(page)
                .ifPresent(open -> open.offer("stop", request -> {
                    robot.brake().engage("stop");
                    trace.publish("link", Map.of("stopped", true));
                    if (running.getAndSet(false)) {
                        tell("stop", "stopped from the page");
                        ticking.interrupt();
                    }
                }));
    }

    /** A station whose runs and tasks this audience follows. Call it on the thread that will serve. */
    public Station stationOf(Station.Settings settings, Robot robot) {
        Station station = new Station(settings, robot, observer(), paceOf(robot));
        showTasksOf(station);
        return station;
    }

    private void showTasksOf(Station station) {
        if (page != null) {
            toClose.addFirst(new TaskPanel(station, page, trace, feed::isWatched)::close);
            Optional.ofNullable(debugger).ifPresent(present -> present.endPauseWhen(station.tasks()::hasNews));
        }
    }

    /** Links in messages then work on either port. */
    public void shareLinksOf(Hub hub) {
        Optional.ofNullable(page).ifPresent(open -> open.share(hub.links()));
    }

    /** Call it once the tree has started. */
    public void breakAt(int node) {
        Optional.ofNullable(debugger).ifPresent(present -> present.setBreakpoint(node, true));
    }

    public TreeObserver observer() {
        TreeObserver observer = isTraced() ? account.and(trace) : account;
        return debugger == null ? observer : observer.and(debugger);
    }

    /** The robot's pace, with a look at the robot after each wait. */
    public Pace paceOf(Robot robot) {
        return robot.pace().then(() -> sample.run());
    }

    /** Keeps the page up after a run: until Ctrl-C in a terminal, and otherwise for as long as a browser has it open. */
    @SuppressWarnings("SystemConsoleNull")
    public // Console.isTerminal is not in Java 17
    void linger() {
        if (page != null && !Shutdown.isRequested() && (System.console() != null || feed.isWatched())) {
            account.tell("watch", "the page stays up; Ctrl-C ends it");
            while (!Thread.interrupted() && (System.console() != null || feed.isWatched())) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(200));
            }
        }
    }

    @Override
    public void tell(String kind, String text) {
        account.tell(kind, text);
        trace.tell(kind, text);
    }

    @Override
    public void show(String layer, Supplier<Object> state) {
        trace.show(layer, state);
    }

    @Override
    public void close() {
        trace.close();
        toClose.forEach(Runnable::run);
    }
}
