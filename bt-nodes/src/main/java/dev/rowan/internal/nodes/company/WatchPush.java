package dev.rowan.internal.nodes.company;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import dev.rowan.robot.StagedAction;

/** Notices that a stopped robot is being pushed. */
public final class WatchPush extends StagedAction {
    /** A robot that was driving takes about this long to come to rest. */
    private static final double SETTLE_SECONDS = 0.6;

    private static final Port<Double> METRES = Port.input("metres", PortTypes.POSITIVE, "How far it must be moved.")
            .orElse("0.15");
    private static final Port<Boolean> PUSHED = Port.output(
                    "pushed", ValueType.BOOLEAN, "Whether it is now that far from where it stood.")
            .written(Port.Writing.ALWAYS);
    private static final Port<Double> DIRECTION =
            Port.output("direction", ValueType.NUMBER, "Which way, in radians on the map.");
    public static final NodeType TYPE = NodeType.action("WatchPush", WatchPush::new)
            .endless()
            .withPorts(METRES, PUSHED, DIRECTION)
            .owns("base")
            .needs(Localizer.class)
            .withHelp("Stands still, and notes whether and which way the robot is pushed. Never ends.");

    private final Input<Double> metres;
    private final Output<Boolean> pushed;
    private final Output<Double> direction;
    private final Localizer localizer;
    private final Clock clock;
    private Point rest = new Point(0, 0);

    private WatchPush(NodeSetup setup) {
        super(setup);
        metres = setup.input(METRES);
        pushed = setup.output(PUSHED);
        direction = setup.output(DIRECTION);
        localizer = setup.service(Localizer.class);
        clock = setup.service(Clock.class);
    }

    @Override
    protected void preset() {
        pushed.set(false);
    }

    @Override
    protected Status begin() {
        double settled = clock.seconds() + SETTLE_SECONDS;
        return poll(() -> {
            Point here = localizer.pose().position();
            rest = clock.seconds() < settled ? here : rest;
            // The pose is only good to a centimetre, and a push of just the asked distance must count.
            pushed.set(here.distanceTo(rest) >= metres.get() - 0.015);
            direction.set(Math.round(100 * rest.bearingTo(here)) / 100.0);
            return Status.RUNNING;
        });
    }
}
