package dev.rowan.internal.trace;

import dev.rowan.bt.Status;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.tree.Placement;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Pauses, steps and forces results. A pause holds the thread that ticks, just before a node, and blocks the motors. */
public final class Debugger implements TreeObserver {
    private static final String REASON = "pause";
    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    private enum Mode {
        RUNNING,
        STEPPING,
        PAUSED
    }

    /** What the page shows. The node is the one that the tree is held before, or -1. */
    private record Shown(boolean paused, int node, Set<Integer> breakpoints, Map<Integer, Status> forced) {}

    private final Trace trace;
    private final Brake brake;
    private final Set<Integer> breakpoints = new ConcurrentSkipListSet<>();
    private final Map<Integer, Status> forced = new ConcurrentSkipListMap<>();
    private final Wakeup resumed = new Wakeup();
    private volatile BooleanSupplier mustGoOn = () -> false;
    private volatile Mode mode = Mode.RUNNING;
    private volatile boolean armed;
    private volatile int heldBefore = -1;
    private volatile int size;
    private List<String> shape = List.of();

    public Debugger(Trace trace, Brake brake) {
        this.trace = trace;
        this.brake = brake;
        update();
    }

    /** A pause ends by itself when this is true, so that it can never keep a stop or an alarm waiting. */
    public void endPauseWhen(BooleanSupplier condition) {
        mustGoOn = condition;
    }

    public void pause() {
        brake.engage(REASON);
        setMode(Mode.PAUSED);
    }

    /** Goes on to the next node that starts. */
    public void step() {
        setMode(Mode.STEPPING);
    }

    public void resume() {
        setMode(Mode.RUNNING);
    }

    public void setBreakpoint(int node, boolean on) {
        if (on) {
            breakpoints.add(checked(node));
        } else {
            breakpoints.remove(node);
        }
        update();
    }

    /** Makes a node give this result, without running, until null is set or the run ends. */
    public void force(int node, @Nullable Status result) {
        if (result == null) {
            forced.remove(node);
        } else {
            forced.put(checked(node), result);
            trace.tell("debug", "node " + node + " is forced to " + result);
        }
        update();
    }

    private int checked(int node) {
        if (node < 0 || node >= size) {
            throw new BadInput("there is no node " + node + "; reload the page");
        }
        return node;
    }

    private synchronized void setMode(Mode next) {
        mode = next;
        if (next != Mode.PAUSED) {
            brake.release(REASON);
        }
        update();
        resumed.raise();
    }

    private synchronized void update() {
        armed = mode != Mode.RUNNING || !breakpoints.isEmpty() || !forced.isEmpty();
        trace.publish("debug", new Shown(mode == Mode.PAUSED, heldBefore, Set.copyOf(breakpoints), Map.copyOf(forced)));
    }

    /** Breakpoints carry over to another run of the same tree. Forced results and a pause never do. */
    @Override
    public void started(LiveTree tree, String mission) {
        List<String> names = tree.layout().nodes().stream()
                .map(node -> mission + "/" + node.spec().name())
                .toList();
        if (!names.equals(shape)) {
            breakpoints.clear();
        }
        shape = names;
        size = names.size();
        forced.clear();
        resume();
    }

    @Override
    public @Nullable Status beforeTick(Placement node, Status current) {
        if (!armed) {
            return null;
        }
        if (mode == Mode.PAUSED
                || (current != Status.RUNNING && (mode == Mode.STEPPING || breakpoints.contains(node.index())))) {
            hold(node);
        }
        return forced.get(node.index());
    }

    private void hold(Placement node) {
        heldBefore = node.index();
        trace.ticked();
        pause();
        try {
            while (mode == Mode.PAUSED && !mustGoOn.getAsBoolean()) {
                resumed.await(POLL_NANOS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        heldBefore = -1;
        setMode(mode == Mode.PAUSED ? Mode.RUNNING : mode);
    }
}
