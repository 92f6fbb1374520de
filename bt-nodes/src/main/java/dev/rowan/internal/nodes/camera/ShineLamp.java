package dev.rowan.internal.nodes.camera;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.perception.Exposure;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Lamp;
import dev.rowan.robot.StagedAction;

/** Keeps the robot's lamp on, from when it is needed. */
public final class ShineLamp extends StagedAction {
    private static final long EVERY_NANOS = 3_000_000_000L;

    public static final NodeType TYPE = NodeType.of("ShineLamp", ShineLamp::new)
            .endless()
            .needs(Background.class)
            .owns("lamp")
            .withHelp(
                    "Runs beside anything: switches the robot's lamp on, and off when it is halted. Never ends, even without a lamp.");

    private final Input<String> when = input(
            "when",
            ValueType.oneOf("dark", "always"),
            "dark",
            "dark waits until the colour image, looked at every 3 s, is dim.");
    private final Lamp lamp = needs(Lamp.class);
    private final Camera camera = needs(Camera.class);
    private final Journal journal = needs(Journal.class);
    private boolean shining;

    @Override
    protected Status begin() {
        return when.get().equals("dark") ? lookFrom(Long.MIN_VALUE) : shine("");
    }

    private Status lookFrom(long nanos) {
        return poll(() -> camera.latest()
                .filter(frame -> frame.nanos() >= nanos)
                .map(frame -> compute(
                        () -> Exposure.of(frame.colour().get()),
                        exposure -> exposure.isDim() ? shine("it is dark; ") : lookFrom(frame.nanos() + EVERY_NANOS)))
                .orElse(Status.RUNNING));
    }

    private Status shine(String why) {
        shining = lamp.shine(true);
        journal.tell("light", why + (shining ? "the lamp is on" : "this robot has no lamp"));
        // Asked for on every tick, so that neither a lost message nor the late halt of another such node leaves it off.
        return poll(() -> {
            lamp.shine(true);
            return Status.RUNNING;
        });
    }

    @Override
    protected void release() {
        if (shining) {
            shining = false;
            lamp.shine(false);
        }
    }
}
