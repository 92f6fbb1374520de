package dev.rowan.internal.nodes.company;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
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

    public static final NodeType TYPE = NodeType.of("WatchPush", WatchPush::new)
            .endless()
            .owns("base")
            .withHelp("Stands still, and notes whether and which way the robot is pushed. Never ends.");

    private final Input<Double> metres = input("metres", PortTypes.POSITIVE, "0.15", "How far it must be moved.");
    private final Output<Boolean> pushed =
            output("pushed", ValueType.BOOLEAN, Writing.ALWAYS, "Whether it is now that far from where it stood.");
    private final Output<Double> direction = output("direction", ValueType.NUMBER, "Which way, in radians on the map.");
    private final Localizer localizer = needs(Localizer.class);
    private final Clock clock = clock();
    private Point rest = new Point(0, 0);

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
