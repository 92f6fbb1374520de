package dev.rowan.internal.navigation;

import dev.rowan.bt.Clock;
import dev.rowan.internal.map.Costmap;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Pose;
import dev.rowan.internal.perception.ObstacleLayer;
import dev.rowan.internal.perception.SensorFeed;
import dev.rowan.internal.robot.Activity;
import dev.rowan.internal.robot.Base;
import dev.rowan.internal.robot.Bumpers;
import dev.rowan.internal.robot.Camera;
import dev.rowan.internal.robot.Laser;
import dev.rowan.internal.robot.Navigator;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.search.Survey;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;

/** The control loop: it localises, keeps the obstacle layer, and advances the one manoeuvre that owns the base. */
public final class Pilot implements Navigator {
    /** Tilted down this far, the camera sees the floor from the edge of its blind zone. */
    private static final double DRIVING_TILT = Math.toRadians(-15);

    /** The sensors and the drive that the pilot works with. */
    public record Hardware(Base base, Laser laser, Camera camera, Bumpers bumpers) {}

    private record Owner(Manoeuvre manoeuvre, Activity activity) {}

    private final Hardware hardware;
    private final FloorPlan plan;
    private final ScanMatcher localizer;
    private final MotorGate gate;
    private final Clock clock;
    private final Journal journal;
    private final SensorFeed feed;
    private final ObstacleLayer layer;
    private final Costmap emptyHome;
    private final AtomicReference<Owner> owner = new AtomicReference<>();
    private BitSet obstacles = new BitSet();
    private Costmap costmap;
    private volatile boolean ignoresDepth;

    public Pilot(Hardware hardware, FloorPlan plan, ScanMatcher localizer, Clock clock, Journal journal) {
        this.hardware = hardware;
        this.plan = plan;
        this.localizer = localizer;
        this.clock = clock;
        this.journal = journal;
        gate = new MotorGate(hardware.base(), clock);
        feed = new SensorFeed(hardware.laser(), hardware.camera(), hardware.bumpers(), localizer);
        layer = ObstacleLayer.forDriving(plan);
        emptyHome = new Costmap(plan, obstacles);
        costmap = emptyHome;
    }

    public Brake brake() {
        return gate;
    }

    @Override
    public Activity goTo(Pose goal, double toleranceMetres) {
        int cell = plan.grid().cellAt(goal.position());
        if (plan.clearance(cell) == 0) {
            return Activity.failed("the goal " + goal + " is "
                    + (cell < 0 ? "off the map" : "inside a wall or furniture") + "; choose a free spot");
        }
        return start(new Journey(goal, toleranceMetres, emptyHome, journal));
    }

    @Override
    public Activity turn(double radians) {
        return start(new Spin(radians));
    }

    @Override
    public Activity backUp(double metres) {
        return start(new Reverse(metres));
    }

    @Override
    public void ignoreDepth(boolean ignore) {
        ignoresDepth = ignore;
    }

    private Activity start(Manoeuvre manoeuvre) {
        Activity activity = new Activity(this::release);
        Owner previous = owner.getAndSet(new Owner(manoeuvre, activity));
        if (previous != null) {
            previous.activity().fail("another node took over the base");
        }
        return activity;
    }

    /** Stops the base, unless a newer activity has it by now. */
    private void release(Activity activity) {
        Owner current = owner.get();
        if (current != null && current.activity().equals(activity) && owner.compareAndSet(current, null)) {
            gate.stop();
            journal.show("path", List::of);
        }
    }

    /** One control cycle. Call it about ten times a second, from one thread. */
    public void cycle() {
        hardware.laser()
                .latest()
                .ifPresent(scan -> localizer.update(hardware.base().odometry(), scan));
        feed.addScan(layer, 4);
        if (!ignoresDepth) {
            feed.addDepth(layer);
        }
        Owner current = owner.get();
        if (current != null) {
            apply(
                    current,
                    feed.staleSensor(clock.nanos())
                            .<Manoeuvre.Step>map(Manoeuvre.GiveUp::new)
                            .orElseGet(() -> advance(current.manoeuvre())));
        }
        gate.update();
    }

    private Manoeuvre.Step advance(Manoeuvre manoeuvre) {
        boolean seesFloor = true;
        if (manoeuvre instanceof Journey && !ignoresDepth) {
            double tilt = hardware.camera().tilt(DRIVING_TILT);
            seesFloor = hardware.camera()
                    .latest()
                    .filter(frame -> frame.isTiltedTo(tilt))
                    .isPresent();
        }
        boolean bumped = hardware.bumpers().pressed().stream().anyMatch(side -> side != Bumpers.Side.REAR);
        if (bumped && gate.speed() > 0) {
            gate.stop();
        }
        return manoeuvre.advance(new Manoeuvre.Situation(
                localizer.pose(), gate.speed(), clock.seconds(), this::costmap, bumped, seesFloor));
    }

    private Costmap costmap() {
        BitSet now = layer.cellsBelow(Survey.ROBOT_HEADROOM);
        if (!now.equals(obstacles)) {
            obstacles = now;
            costmap = new Costmap(plan, now);
        }
        return costmap;
    }

    private void apply(Owner current, Manoeuvre.Step step) {
        if (step instanceof Manoeuvre.Move move) {
            if (current.activity().isRunning()) {
                gate.request(move.metresPerSecond(), move.radiansPerSecond());
            }
            return;
        }
        release(current.activity());
        if (step instanceof Manoeuvre.GiveUp giveUp) {
            current.activity().fail(giveUp.reason());
        } else {
            current.activity().succeed();
        }
    }
}
