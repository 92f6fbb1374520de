package dev.rowan.internal.exploration;

import dev.rowan.internal.map.Place;
import dev.rowan.robot.Point;
import java.util.List;
import java.util.stream.Stream;

/** What a search has left unsearched. Make it on the tick thread, and ask it in the background. */
public final class Gaps {
    private final Survey survey;
    private final List<Place> rooms;
    private final boolean coversFloor;
    private final List<Place> missed;

    public Gaps(Search search, Survey survey, List<Place> rooms) {
        this.survey = survey;
        this.rooms = rooms;
        coversFloor = search.coversFloor();
        missed = Stream.concat(
                        search.unreachable().stream().filter(place -> !coversFloor || !Viewpoints.isPlanned(place)),
                        search.pending().stream())
                .toList();
    }

    /** The places, and the patches of floor on which someone could lie. A place whose floor was seen from elsewhere is no gap. */
    public List<String> inWords() {
        return Stream.concat(
                        missed.stream()
                                .filter(place -> !coversFloor
                                        || !Tour.at(place, survey).duty().isEmpty())
                                .map(Place::name),
                        (coversFloor ? survey.unseenAreas() : List.<Point>of())
                                .stream().map(this::describe))
                .distinct()
                .toList();
    }

    private String describe(Point area) {
        return "floor near " + area
                + Place.roomAt(area, rooms, survey.plan())
                        .map(room -> " in " + room)
                        .orElse("");
    }
}
