package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.clock;
import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import dev.rowan.internal.capabilities.Readiness;
import dev.rowan.internal.exploration.Doubts;
import dev.rowan.internal.exploration.FaceTracks;
import dev.rowan.internal.exploration.Gaps;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import dev.rowan.internal.exploration.Viewpoints;
import dev.rowan.internal.findings.Bulletin;
import dev.rowan.internal.findings.Found;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.home.HomeModel;
import dev.rowan.internal.home.Snapshot;
import dev.rowan.internal.learning.Lesson;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.perception.Impression;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Point;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a search's result. */
public final class ReportSearch extends StagedAction {

    private static final long JUST_NOW_NANOS = 2_000_000_000L;

    public static final NodeType TYPE = NodeType.of("ReportSearch", ReportSearch::new)
            .needs(Background.class)
            .withHelp(
                    "Reports the outcome, everyone who was found, the position, the room, the name if the face is known, the photos, the suspects and what is left unsearched. It then brings the home's memory up to date. "
                            + "Fails, after reporting, if nobody was found and either no place could be reached or a fault of the robot ended the search.");

    private final Input<Search> search = input(Search.OPTIONAL_PORT);
    private final Input<String> outcome =
            input("outcome", Outcome.TYPE, "How the search ended. If someone who was noted is worse off, that counts.");
    private final Input<Target> target =
            optional("target", Target.TYPE, "The person, in a mission that does not use NotePerson.");
    private final Input<String> photo = input(Dismiss.PHOTO);
    private final Input<List<Place>> places = input(FindPlace.PLACES);
    private final HomeModel home = needs(HomeModel.class);
    private final Localizer localizer = needs(Localizer.class);
    private final Reporter reporter = needs(Reporter.class);
    private final Journal journal = needs(Journal.class);
    private final Readiness readiness = needs(Readiness.class);
    private final Clock clock = clock();

    @Override
    protected Status begin() {
        Search ended = Search.orUnbegun(search, FindPlace.all(places), home.plan());
        // A robot that could not wake fails the nodes of a search before any of them begins.
        readiness.faultSince(clock.nanos() - JUST_NOW_NANOS).ifPresent(ended::breakOff);
        if (home.current().basis() == Snapshot.Basis.NOTHING) {
            ended.breakOff(HomeModel.UNKNOWN_HOME);
        }
        List<Place> rooms = FindPlace.all(places);
        List<Found> noted = ended.encounters().people(true);
        List<Found> people = noted.isEmpty() ? given(ended) : noted;
        String worst = people.stream()
                .map(Found::outcome)
                .findFirst()
                .filter(state -> !state.equals(Outcome.OK))
                .orElse(outcome.get());
        List<String> photos = ended.suspects().stream()
                .flatMap(suspect -> Stream.ofNullable(suspect.photo()))
                .toList();
        // What matters most goes out at once, so that it survives a halt or a fault in the rest.
        Map<String, @Nullable Object> result = Bulletin.of(worst, people, Map.of(), photos);
        result.put("suspects", ended.suspects());
        result.put("unsearched", named(ended.unreachable()).toList());
        ended.fault().ifPresent(fault -> result.put("fault", fault));
        reporter.result(result);
        journal.show("found", () -> people);
        Gaps gaps = new Gaps(ended, home.current(), localizer.pose(), rooms);
        List<Search.Suspect> suspects = List.copyOf(ended.suspects());
        List<Point> spots = Stream.concat(
                        people.stream().map(Found::position), suspects.stream().map(ReportSearch::spotOf))
                .toList();
        return compute(() -> Bulletin.roomsAt(spots, rooms, home.plan()), named -> {
            Map<String, @Nullable Object> withRooms = Bulletin.of(worst, people, named, photos);
            withRooms.put(
                    "suspects",
                    suspects.stream()
                            .map(suspect -> inRoom(suspect, named.get(spotOf(suspect))))
                            .toList());
            reporter.result(withRooms);
            String summary = worst.equals(Outcome.NOT_FOUND) || people.isEmpty()
                    ? worst
                    : worst + " at " + people.get(0).position()
                            + Optional.ofNullable(named.get(people.get(0).position()))
                                    .map(room -> ", " + room)
                                    .orElse("");
            // A mission that stops at the first person does not mean to have searched the rest.
            return (noted.isEmpty() && !people.isEmpty())
                    ? conclude(ended, summary, List.of(), false)
                    : compute(gaps::inWords, unsearched -> {
                        reporter.result(Map.of("unsearched", unsearched));
                        return conclude(ended, summary, unsearched, worst.equals(Outcome.NOT_FOUND));
                    });
        });
    }

    private static JsonNode inRoom(Search.Suspect suspect, @Nullable String room) {
        return ((ObjectNode) Json.tree(suspect)).put("room", room);
    }

    private static Point spotOf(Search.Suspect suspect) {
        return new Point(suspect.x(), suspect.y());
    }

    /** The one person of a mission that names them by the ports. */
    private List<Found> given(Search ended) {
        if (outcome.get().equals(Outcome.NOT_FOUND)) {
            return List.of();
        }
        Point where = ended.centreOf(target.get()).rounded();
        String name = ended.faces()
                .near(where, ended.reachOf(target.get()))
                .map(FaceTracks.Track::name)
                .orElse(null);
        return List.of(
                new Found(outcome.get(), where, localizer.pose(), Found.By.SHAPE, null, "", name, photo.find(), null));
    }

    private Status conclude(Search ended, String summary, List<String> unsearched, boolean nobody) {
        journal.tell(
                "outcome", summary + (unsearched.isEmpty() ? "" : "; not searched: " + String.join(", ", unsearched)));
        if (nobody && ended.fault().isPresent()) {
            return fail(ended.fault().get());
        }
        return (nobody && ended.searched().isEmpty() && !unsearched.isEmpty())
                ? fail("no place could be reached; check that the robot is free to move")
                : remember(ended);
    }

    /** It comes last, so that it cannot hold a report up. */
    private Status remember(Search ended) {
        Snapshot known = home.current();
        if (known.memory().isEmpty()
                || known.basis() == Snapshot.Basis.DRAFT
                || ended.fault().isPresent()) {
            return Status.SUCCESS;
        }
        Impression seen = ended.impressions(known).taken();
        Doubts doubts = Doubts.of(ended);
        return compute(
                () -> {
                    try {
                        home.keep(new Lesson(known, seen, doubts)
                                .later(known.memory().orElseThrow()));
                        return Optional.<String>empty();
                    } catch (BadInput e) {
                        return Optional.of(Conversions.reason(e));
                    }
                },
                problem -> {
                    // A full disk must not keep the robot from going back to whoever it found.
                    problem.ifPresent(reason -> journal.tell("warning", "the memory is not stored: " + reason));
                    return Status.SUCCESS;
                });
    }

    private static Stream<String> named(List<Place> all) {
        return all.stream().filter(place -> !Viewpoints.isPlanned(place)).map(Place::name);
    }
}
