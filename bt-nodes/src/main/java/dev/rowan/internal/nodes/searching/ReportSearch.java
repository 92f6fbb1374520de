package dev.rowan.internal.nodes.searching;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.map.Point;
import dev.rowan.internal.nodes.StagedAction;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.robot.Localizer;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.FaceTracks;
import dev.rowan.internal.search.Search;
import dev.rowan.internal.search.Survey;
import dev.rowan.internal.search.Target;
import dev.rowan.internal.search.Viewpoints;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a search's result. */
public final class ReportSearch extends StagedAction {
    private static final String NOT_FOUND = "not_found";
    private static final Port<String> OUTCOME = Port.input(
            "outcome", ValueType.oneOf("ok", "needs_help", "unresponsive", NOT_FOUND), "How the search ended.");
    private static final Port<Target> TARGET = Approach.TARGET.optional();

    public static final NodeType TYPE = NodeType.action("ReportSearch", ReportSearch::new)
            .withPorts(Search.PORT, OUTCOME, TARGET, Dismiss.PHOTO, FindPlace.PLACES)
            .needs(FloorPlan.class, Localizer.class, Reporter.class, Journal.class, Background.class)
            .withHelp(
                    "Reports the outcome, the position, the room, the name if the face is known, the photos, the suspects and what is left unsearched. "
                            + "Fails, after reporting, if nobody was found and no place could be reached.");

    private final Input<Search> search;
    private final Input<String> outcome;
    private final Input<Target> target;
    private final Input<String> photo;
    private final Input<List<Place>> places;
    private final FloorPlan plan;
    private final Localizer localizer;
    private final Reporter reporter;
    private final Journal journal;

    private ReportSearch(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        outcome = setup.input(OUTCOME);
        target = setup.input(TARGET);
        photo = setup.input(Dismiss.PHOTO);
        places = setup.input(FindPlace.PLACES);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
        reporter = setup.service(Reporter.class);
        journal = setup.service(Journal.class);
    }

    @Override
    protected Status begin() {
        Search ended = search.get();
        List<Place> rooms = FindPlace.all(places);
        Map<String, @Nullable Object> result = new LinkedHashMap<>();
        Point where = outcome.get().equals(NOT_FOUND)
                ? null
                : ended.centreOf(target.get()).rounded();
        result.put("outcome", outcome.get());
        result.put("x", where == null ? null : where.x());
        result.put("y", where == null ? null : where.y());
        result.put("room", null);
        result.put(
                "name",
                where == null
                        ? null
                        : ended.faces()
                                .near(where, ended.reachOf(target.get()))
                                .map(FaceTracks.Track::name)
                                .orElse(null));
        result.put(
                "photos",
                Stream.concat(
                                Stream.ofNullable(where == null ? null : photo.find()),
                                ended.suspects().stream().map(Search.Suspect::photo))
                        .filter(Objects::nonNull)
                        .distinct()
                        .toList());
        result.put("suspects", ended.suspects());
        result.put("unsearched", named(ended.unreachable()).toList());
        // What matters most goes out at once, so that it survives a halt or a fault in the rest.
        reporter.result(result);
        if (where != null) {
            return compute(() -> Place.roomAt(where, rooms, plan), room -> {
                reporter.result(Collections.singletonMap("room", room.orElse(null)));
                journal.tell(
                        "outcome",
                        outcome.get() + " at " + where
                                + room.map(name -> ", " + name).orElse(""));
                return Status.SUCCESS;
            });
        }
        Survey survey = ended.survey(plan, localizer.pose());
        boolean coversFloor = ended.coversFloor();
        return compute(
                () -> coversFloor ? unseen(survey, rooms) : List.<String>of(), areas -> reportGaps(ended, areas));
    }

    private Status reportGaps(Search ended, List<String> areas) {
        Stream<String> missed = ended.coversFloor()
                ? named(ended.unreachable())
                : ended.unreachable().stream().map(Place::name);
        List<String> unsearched = Stream.of(missed, ended.pending().stream().map(Place::name), areas.stream())
                .flatMap(names -> names)
                .distinct()
                .toList();
        reporter.result(Map.of("unsearched", unsearched));
        journal.tell(
                "outcome",
                NOT_FOUND + (unsearched.isEmpty() ? "" : "; not searched: " + String.join(", ", unsearched)));
        return (ended.searched().isEmpty() && !unsearched.isEmpty())
                ? fail("no place could be reached; check that the robot is free to move")
                : Status.SUCCESS;
    }

    private static Stream<String> named(List<Place> all) {
        return all.stream().filter(place -> !Viewpoints.isPlanned(place)).map(Place::name);
    }

    private List<String> unseen(Survey survey, List<Place> rooms) {
        return survey.unseenAreas().stream()
                .map(area -> "floor near " + area
                        + Place.roomAt(area, rooms, plan)
                                .map(room -> " in " + room)
                                .orElse(""))
                .toList();
    }
}
