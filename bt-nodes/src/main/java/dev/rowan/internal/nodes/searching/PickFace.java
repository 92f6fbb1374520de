package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.FaceTracks;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import java.util.Comparator;
import java.util.Optional;

/** Chooses a face to go to. */
public final class PickFace extends Node {
    public static final Port<Target> TARGET = Port.output("target", Target.TYPE, "What to go and look at.");

    public static final NodeType TYPE = NodeType.ofCondition("PickFace", PickFace::new)
            .withHelp("Succeeds with the most often seen face that has not been visited.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Integer> sightings =
            input("sightings", ValueType.INTEGER, "2", "How often a face must have been seen.");
    private final Output<Target> target = output(TARGET);

    @Override
    protected Status onTick() {
        Optional<FaceTracks.Track> face = search.get().faces().all().stream()
                .filter(track -> !track.settled() && track.sightings() >= sightings.get())
                .max(Comparator.comparingInt(FaceTracks.Track::sightings));
        face.ifPresent(track ->
                target.set(new Target(track.position().x(), track.position().y(), true)));
        return face.isPresent() ? Status.SUCCESS : Status.FAILURE;
    }
}
