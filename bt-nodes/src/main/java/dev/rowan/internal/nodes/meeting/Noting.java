package dev.rowan.internal.nodes.meeting;

import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.Status;
import dev.rowan.internal.findings.Bulletin;
import dev.rowan.internal.findings.Found;
import dev.rowan.internal.findings.Heard;
import dev.rowan.internal.findings.Meeting;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.nodes.driving.FindPlace;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.search.Search;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.StagedAction;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** What noting a person and noting a voice share: the result is brought up to date at once, and then given its rooms. */
abstract class Noting extends StagedAction {
    final Input<Search> search;
    final Localizer localizer;
    final Reporter reporter;
    final Journal journal;
    private final Input<List<Place>> places;
    private final FloorPlan plan;

    Noting(NodeSetup setup) {
        super(setup);
        search = setup.input(Search.PORT);
        places = setup.input(FindPlace.PLACES);
        plan = setup.service(FloorPlan.class);
        localizer = setup.service(Localizer.class);
        reporter = setup.service(Reporter.class);
        journal = setup.service(Journal.class);
    }

    final Status note(Heard voice, Supplier<Status> next) {
        search.get().hear(voice);
        reporter.finding("voice", voice);
        return report(next);
    }

    final Status note(Meeting meeting) {
        search.get().meet(meeting);
        reporter.finding("person", meeting);
        return report(() -> Status.SUCCESS);
    }

    private Status report(Supplier<Status> next) {

        List<Found> people = people();
        journal.show("found", () -> people);
        reporter.result(Bulletin.interim(people, Map.of()));
        List<Place> rooms = FindPlace.all(places);
        return compute(() -> Bulletin.roomsOf(people, rooms, plan), named -> {
            reporter.result(Bulletin.interim(people(), named));
            return next.get();
        });
    }

    private List<Found> people() {
        return search.get().encounters().people(false);
    }
}
