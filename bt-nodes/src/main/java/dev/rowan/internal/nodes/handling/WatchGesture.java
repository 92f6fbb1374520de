package dev.rowan.internal.nodes.handling;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.objects.Alphabet;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.objects.Stroke;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Point;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.OptionalDouble;

/** Waits for someone to draw in the air. */
public final class WatchGesture extends StagedAction {
    private static final Port<String> COLOUR = Port.input(
                    "colour", ValueType.oneOf("red", "green", "blue", "yellow"), "The hand-held marker's colour.")
            .orElse("green");
    private static final Port<String> GESTURE =
            Port.output("gesture", ValueType.TEXT, "circle, z, w, alpha, the name of a recorded gesture, or scribble.");
    private static final Port<Object> PATH = Port.output("path", ValueType.ANY, "The marker's path.");
    public static final NodeType TYPE = NodeType.action("WatchGesture", WatchGesture::new)
            .withPorts(COLOUR, GESTURE, PATH)
            .needs(Camera.class, Palette.class, Alphabet.class, Journal.class, Background.class)
            .withHelp(
                    "Follows a hand-held marker until it has moved and come to rest, and succeeds with the gesture that it drew. The robot must stand still.");

    private final Input<String> colour;
    private final Output<String> gesture;
    private final Output<Object> path;
    private final Palette palette;
    private final Alphabet alphabet;
    private final Journal journal;

    private WatchGesture(NodeSetup setup) {
        super(setup);
        colour = setup.input(COLOUR);
        gesture = setup.output(GESTURE);
        path = setup.output(PATH);
        palette = setup.service(Palette.class);
        alphabet = setup.service(Alphabet.class);
        journal = setup.service(Journal.class);
    }

    @Override
    protected Status begin() {
        return watch(new Stroke(), colour.get());
    }

    private Status watch(Stroke stroke, String wanted) {
        return awaitFrame(
                OptionalDouble.empty(),
                frame -> compute(
                        () -> Stroke.markerIn(frame, palette, wanted), marker -> stroke.add(marker, frame.nanos() / 1e9)
                                .map(this::conclude)
                                .orElseGet(() -> watch(stroke, wanted))));
    }

    private Status conclude(List<Point> drawn) {
        String name = alphabet.match(drawn).orElse("scribble");
        journal.tell("gesture", name);
        gesture.set(name);
        path.set(drawn);
        return Status.SUCCESS;
    }
}
