package dev.rowan.internal.nodes.camera;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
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

    private static final Port<String> WHEN = Port.input(
                    "when",
                    ValueType.oneOf("dark", "always"),
                    "dark waits until the colour image, looked at every 3 s, is dim.")
            .orElse("dark");

    public static final NodeType TYPE = NodeType.action("ShineLamp", ShineLamp::new)
            .endless()
            .withPorts(WHEN)
            .needs(Lamp.class, Camera.class, Journal.class, Background.class)
            .owns("lamp")
            .withHelp(
                    "Runs beside anything: switches the robot's lamp on, and off when it is halted. Never ends, even without a lamp.");

    private final Input<String> when;
    private final Lamp lamp;
    private final Camera camera;
    private final Journal journal;
    private boolean shining;

    private ShineLamp(NodeSetup setup) {
        super(setup);
        when = setup.input(WHEN);
        lamp = setup.service(Lamp.class);
        camera = setup.service(Camera.class);
        journal = setup.service(Journal.class);
    }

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
