package dev.rowan.internal.sim;

import dev.rowan.bt.Clock;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Arm;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An arm that reaches 0.6 m from the base's centre and 0.9 m up, can hold one ring, and takes two seconds for a move. */
public final class SimulatedArm implements Arm {
    private static final double REACH_METRES = 0.6;
    private static final double HIGHEST_METRES = 0.9;
    private static final double GRIP_METRES = 0.15;
    private static final double MOVE_SECONDS = 2;

    /** Where the arm let go, and of which ring if it was not a coin. */
    public record Drop(Point at, @Nullable Prop ring) {}

    private record Move(Activity activity, double endSeconds, Runnable effect) {}

    private final List<Prop> props;
    private final Supplier<Pose> base;
    private final Clock clock;
    private final List<Drop> drops = new ArrayList<>();
    private @Nullable Prop held;
    private @Nullable Move move;

    SimulatedArm(List<Prop> props, Supplier<Pose> base, Clock clock) {
        this.props = new ArrayList<>(props);
        this.base = base;
        this.clock = clock;
    }

    @Override
    public Activity pick(Point at, double heightMetres) {
        return start(at, heightMetres, (activity, point) -> {
            Optional<Prop> ring = props.stream()
                    .filter(prop -> prop.kind() == Prop.Kind.RING
                            && Math.hypot(prop.pose().position().distanceTo(point), prop.height() - heightMetres)
                                    < GRIP_METRES)
                    .findFirst();
            if (held != null || ring.isEmpty()) {
                activity.fail(held != null ? "the gripper is full" : "there is nothing to grip there");
            } else {
                held = ring.get();
                props.remove(held);
            }
        });
    }

    @Override
    public Activity drop(Point at, double heightMetres) {
        return start(at, heightMetres, (activity, point) -> {
            drops.add(new Drop(point, held));
            Optional.ofNullable(held).ifPresent(ring -> props.add(ring.movedTo(point, heightMetres)));
            held = null;
        });
    }

    private Activity start(Point at, double heightMetres, BiConsumer<Activity, Point> effect) {
        if (Math.hypot(at.x(), at.y()) > REACH_METRES || heightMetres > HIGHEST_METRES) {
            return Activity.failed("it is out of the arm's reach of " + REACH_METRES + " m; drive nearer");
        }
        Optional.ofNullable(move).ifPresent(earlier -> earlier.activity().fail("another node took over the arm"));
        Activity activity = new Activity(unused -> {});
        move = new Move(
                activity,
                clock.seconds() + MOVE_SECONDS,
                () -> effect.accept(activity, base.get().ahead(at.x(), at.y())));
        return activity;
    }

    /** Says whether a move has just ended. */
    boolean advance() {
        if (move == null || !move.activity().isRunning() || clock.seconds() < move.endSeconds()) {
            return false;
        }
        move.effect().run();
        move.activity().succeed();
        return true;
    }

    List<Prop> props() {
        return props;
    }

    List<Drop> drops() {
        return List.copyOf(drops);
    }

    /** The ring in the gripper. */
    public Optional<Prop> held() {
        return Optional.ofNullable(held);
    }
}
