package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.findings.Found;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.search.Gaps;
import dev.rowan.internal.search.Search;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a search has come to. */
public final class SumUp extends StagedAction {
    private static final Port<String> WORST = Port.output("worst", Outcome.TYPE, "How the person who is worst off is.")
            .written(Port.Writing.ALWAYS);
    private static final Port<Pose> BESIDE = Port.output(
                    "beside", Pose.TYPE, "Where the robot spoke to that person, or heard them best.")
            .written(Port.Writing.ALWAYS);
    private static final Port<String> DOUBT = Port.output(
                    "doubt",
                    ValueType.TEXT,
                    "The suspects and the unsearched floor in words, or empty if there are none.")
            .written(Port.Writing.ALWAYS);

    public static final NodeType TYPE = NodeType.action("SumUp", SumUp::new)
            .withPorts(Search.OPTIONAL_PORT, WORST, BESIDE, DOUBT, FindPlace.PLACES)
            .needs(FloorPlan.class, Localizer.class, Background.class)
            .withHelp("Weighs up the people and the voices that were noted, and what is still open.");

    private final Input<Search> search;
    private final Input<List<Place>> places;
    private final Output<String> worst;
    private final Output<Pose> beside;
    private final Output<String> doubt;
    private final FloorPlan plan;
    private final Localizer localizer;

    private SumUp(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.OPTIONAL_PORT);
        places = setup.input(FindPlace.PLACES);
        worst = setup.output(WORST);
        beside = setup.output(BESIDE);
        doubt = setup.output(DOUBT);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
    }

    @Override
    protected void preset() {
        worst.set(Outcome.NOT_FOUND);
        beside.set(Pose.ORIGIN);
        doubt.set("the search could not be weighed up");
    }

    @Override
    protected Status begin() {
        Search ended = Search.orUnbegun(search, FindPlace.all(places), plan);
        Optional<Found> first = ended.encounters().people(true).stream().findFirst();
        worst.set(first.map(Found::outcome).orElse(Outcome.NOT_FOUND));
        beside.set(first.map(Found::beside).orElse(localizer.pose()));
        List<String> suspects = ended.suspects().stream()
                .map(suspect -> "something at " + new Point(suspect.x(), suspect.y()) + " " + suspect.reason())
                .toList();
        Gaps gaps = new Gaps(ended, ended.survey(plan, localizer.pose()), FindPlace.all(places));
        return compute(gaps::inWords, unsearched -> {
            doubt.set(Stream.concat(suspects.stream(), unsearched.stream().map(gap -> gap + " was not searched"))
                    .collect(Collectors.joining("; ")));
            return Status.SUCCESS;
        });
    }
}
