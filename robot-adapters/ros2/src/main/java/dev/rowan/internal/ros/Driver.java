package dev.rowan.internal.ros;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.capabilities.Readiness;
import dev.rowan.internal.home.Snapshot;
import dev.rowan.internal.ros.devices.RosBase;
import dev.rowan.internal.ros.devices.RosPower;
import dev.rowan.internal.ros.graph.Graph;
import dev.rowan.internal.ros.graph.Role;
import dev.rowan.internal.ros.wire.Backoff;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Threads;
import dev.rowan.internal.value.Conversions;
import dev.rowan.robot.Activity;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The one thread that owns the base. It runs the newest motion, and first gets the robot ready: off its dock, and with its
 * sensors sending.
 */
final class Driver implements Brake, Readiness, AutoCloseable {
    /** Nav2 drives to a dock's staging pose without feedback, and a Create 3 undocks without any. */
    private static final Map<Role, Integer> LONGER_SILENCE = Map.of(Role.DOCK, 12, Role.UNDOCK, 4);

    /** What a motion does on this thread. It gives why it failed, if it did, and ends soon after it is no longer wanted. */
    interface Work {
        Optional<String> run(BooleanSupplier wanted);
    }

    private record Job(Activity activity, Work work) {}

    private record Fault(long nanos, String reason) {}

    private final Graph graph;
    private final RosBase base;
    private final RosPower power;
    private final Vitals vitals;
    private final Goals goals;
    private final RosRobot.Helm helm;
    private final double patienceSeconds;
    private final AtomicReference<Job> newest = new AtomicReference<>();
    private final List<Activity> wakers = new CopyOnWriteArrayList<>();
    private final Thread thread;
    private volatile @Nullable Fault fault;
    private volatile boolean closed;
    private boolean suspended;
    private double refusedSince = Double.NaN;
    private volatile boolean waking;

    Driver(Graph graph, RosBase base, RosPower power, Vitals vitals, Goals goals, RosRobot.Helm helm) {
        this.graph = graph;
        this.base = base;
        this.power = power;
        this.vitals = vitals;
        this.goals = goals;
        this.helm = helm;
        patienceSeconds = graph.profile.number("patience");
        thread = Threads.start("rowan-driver", this::drive);
    }

    private void drive() {
        while (!closed) {
            Job job = newest.get();
            wakers.removeIf(waker -> !waker.isRunning());
            if (!goals.isBraked() && !wakers.isEmpty()) {
                attempt(this::wakeUnlessHeld, () -> wakers.stream().anyMatch(Activity::isRunning), wakers);
            } else if (!goals.isBraked() && job != null && job.activity().isRunning()) {
                attempt(job.work(), job.activity()::isRunning, List.of(job.activity()));
            } else {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
            }
        }
    }

    /** This thread must outlive any fault. A brake only suspends a motion, which begins again when it is released. */
    private void attempt(Work work, BooleanSupplier asked, List<Activity> askers) {
        suspended = false;
        refusedSince = Double.NaN;
        Optional<String> failure;
        try {
            failure = work.run(() -> {
                suspended |= goals.isBraked();
                return !suspended && !closed && asked.getAsBoolean();
            });
        } catch (RuntimeException e) {
            goals.cancelLeftovers();
            failure = Optional.of(Conversions.reason(e));
        }
        if (!suspended && !goals.isBraked()) {
            for (Activity asker : askers) {
                failure.ifPresentOrElse(asker::fail, asker::succeed);
            }
        }
    }

    Activity start(Work work) {
        Activity activity = new Activity(unused -> base.command(0, 0));
        Optional.ofNullable(newest.getAndSet(new Job(activity, work)))
                .ifPresent(earlier -> earlier.activity().fail("another node took over the base"));
        return activity;
    }

    Activity startMoving(Work work) {
        return start(wanted -> getReady(wanted).or(() -> work.run(wanted)));
    }

    /** Whether the next motion will begin with the dock's own way of leaving it. */
    boolean willUndock() {
        return power.isDocked() && goals.offers(Role.UNDOCK);
    }

    private Optional<String> wakeUnlessHeld(BooleanSupplier wanted) {
        Graph.waitFor(patienceSeconds, () -> !helm.byHand().getAsBoolean() || !wanted.getAsBoolean());
        return helm.byHand().getAsBoolean() && vitals.isAsleep()
                ? blame(Optional.of("the manual override keeps the robot on its dock; switch it off"), wanted)
                : getReady(wanted);
    }

    private Optional<String> getReady(BooleanSupplier wanted) {
        if (vitals.isAsleep() && !waking) {
            waking = true;
            helm.journal().tell("robot", "it leaves the dock, and waits for its sensors");
        }
        if (willUndock()) {
            Optional<String> stuck = change(Role.UNDOCK, graph.profile.dockGoal(Role.UNDOCK), wanted)
                    .filter(unused -> power.isDocked());
            if (stuck.isPresent()) {
                waking = false;
                return blame(stuck.map(reason -> "the robot cannot leave its dock: " + reason), wanted);
            }
        }
        if (waking && !Graph.waitFor(patienceSeconds, () -> !wanted.getAsBoolean() || !vitals.awaitsCamera())) {
            vitals.giveUpOnCamera();
            helm.journal().tell("warning", "the camera has not started, so nothing below the laser is seen");
        }
        Optional<String> failure = awaitSensors(wanted);
        waking = waking && !wanted.getAsBoolean();
        if (wanted.getAsBoolean()) {
            wakers.forEach(waker -> failure.ifPresentOrElse(waker::fail, waker::succeed));
        }
        return failure;
    }

    /** Docks or undocks. The sensors may be off for either. */
    Optional<String> change(Role action, JsonNode goal, BooleanSupplier wanted) {
        if (power.isDocked() == (action == Role.DOCK)) {
            return Optional.empty();
        }
        Optional<String> failure = await(vitals::baseFault, wanted).or(() -> send(
                        action,
                        goal,
                        () -> wanted.getAsBoolean() && vitals.baseFault().isEmpty())
                .failure()
                .map(reason -> vitals.baseFault().orElse(reason)));
        if (failure.isEmpty()) {
            power.conclude(action == Role.DOCK);
        }
        return failure;
    }

    /** Sits out a pause of the link or a sensor. */
    Optional<String> awaitSensors(BooleanSupplier wanted) {
        return await(
                () -> vitals.fault().or(() -> Optional.of(RosBase.UNPLACED).filter(unused -> !isPlaced())), wanted);
    }

    boolean isFitToDrive() {
        return vitals.fault().isEmpty();
    }

    private Optional<String> await(Supplier<Optional<String>> problem, BooleanSupplier wanted) {
        Graph.waitFor(
                patienceSeconds, () -> !wanted.getAsBoolean() || (problem.get().isEmpty() && goals.isSwept()));
        return wanted.getAsBoolean() ? blame(problem.get(), wanted) : Optional.of("it was halted");
    }

    /** Notes a failure as the robot's own, and not the way's. */
    Optional<String> blame(Optional<String> failure, BooleanSupplier wanted) {
        if (failure.isPresent() && wanted.getAsBoolean()) {
            fault = new Fault(graph.clock.nanos(), failure.get());
        }
        return failure;
    }

    /** Sends a goal, and again now and then while it is rejected or Nav2 is not active. */
    GoalRunner.Ending send(Role action, JsonNode goal, BooleanSupplier wanted) {
        Backoff pauses = new Backoff(1, 4);
        while (true) {
            GoalRunner.Ending ending = sendOnce(action, goal, wanted);
            if (ending.kind() != GoalRunner.Kind.REJECTED && ending.kind() != GoalRunner.Kind.UNANSWERED) {
                return ending;
            }
            Optional<String> inactive = graph.stateOf(Role.NAVIGATOR_STATE)
                    .filter(state -> !state.equals("active")
                            && !graph.profile.get(action).type().startsWith("irobot"))
                    .map(Doctor::inactive);
            String reason = inactive.orElse(ending.reason());
            boolean mayPass = ending.kind() == GoalRunner.Kind.REJECTED || inactive.isPresent();
            if (mayPass && Double.isNaN(refusedSince)) {
                refusedSince = Clock.SYSTEM.seconds();
                helm.journal().tell("warning", reason + "; the robot waits");
            }
            if (!mayPass || Clock.SYSTEM.seconds() - refusedSince > patienceSeconds) {
                return new GoalRunner.Ending(
                        GoalRunner.Kind.FAILED,
                        blame(Optional.of(reason), wanted).orElseThrow());
            }
            Graph.waitFor(5, () -> pauses.isDue() || !wanted.getAsBoolean());
        }
    }

    private GoalRunner.Ending sendOnce(Role action, JsonNode goal, BooleanSupplier wanted) {
        double silence = graph.profile.number("action_silence") * LONGER_SILENCE.getOrDefault(action, 1);
        return goals.of(graph.profile.get(action)).run(goal, silence, wanted, feedback -> {
            if (feedback.has("distance_remaining")) {
                helm.journal()
                        .show(
                                "remaining",
                                () -> Math.round(10
                                                * feedback.path("distance_remaining")
                                                        .asDouble())
                                        / 10.0);
            }
        });
    }

    /** Has Rowan's own navigation make a motion. */
    Optional<String> ownWay(Supplier<Activity> motion, BooleanSupplier wanted) {
        base.findMonitor();
        if (!wanted.getAsBoolean()) {
            return Optional.of("it was halted");
        }
        Activity own = motion.get();
        while (own.isRunning() && wanted.getAsBoolean()) {
            LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(10));
        }
        own.cancel();
        return isFitToDrive() ? own.failure() : blame(own.failure(), wanted);
    }

    @Override
    public boolean isAsleep() {
        return waking || vitals.isAsleep();
    }

    @Override
    public boolean isPlaced() {
        return graph.profile.start().isPresent()
                || base.isLocalised()
                || helm.home().current().basis() != Snapshot.Basis.GIVEN;
    }

    @Override
    public Activity wake() {
        Activity waker = new Activity(unused -> {});
        wakers.add(waker);
        return waker;
    }

    @Override
    public Optional<String> faultSince(long nanos) {
        return Optional.ofNullable(fault).filter(last -> last.nanos() >= nanos).map(Fault::reason);
    }

    @Override
    public void engage(String reason) {
        goals.engage(reason);
        helm.brake().engage(reason);
    }

    @Override
    public void release(String reason) {
        goals.release(reason);
        helm.brake().release(reason);
    }

    /** Waits until the running goals have been cancelled, because nothing can stop them once this process is gone. */
    @Override
    public void close() {
        closed = true;
        boolean interrupted = Thread.interrupted();
        Graph.waitFor(8, () -> !thread.isAlive() && goals.areIdle());
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
