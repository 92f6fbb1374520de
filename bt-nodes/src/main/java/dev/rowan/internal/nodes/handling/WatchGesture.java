package dev.rowan.internal.nodes.handling;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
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
    public static final NodeType TYPE = NodeType.of("WatchGesture", WatchGesture::new)
            .needs(Camera.class, Background.class)
            .withHelp(
                    "Follows a hand-held marker until it has moved and come to rest, and succeeds with the gesture that it drew. The robot must stand still.");

    private final Input<String> colour = input(
            "colour", ValueType.oneOf("red", "green", "blue", "yellow"), "green", "The hand-held marker's colour.");
    private final Output<String> gesture =
            output("gesture", ValueType.TEXT, "circle, z, w, alpha, the name of a recorded gesture, or scribble.");
    private final Output<Object> path = output("path", ValueType.ANY, "The marker's path.");
    private final Palette palette = needs(Palette.class);
    private final Alphabet alphabet = needs(Alphabet.class);
    private final Journal journal = needs(Journal.class);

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
