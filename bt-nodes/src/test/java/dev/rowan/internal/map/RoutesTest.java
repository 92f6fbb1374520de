package dev.rowan.internal.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.exploration.Survey;
import dev.rowan.internal.exploration.Viewpoints;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RoutesTest {
    private static final Grid GRID = new Grid(80, 60, 0.05, Pose.ORIGIN);

    /** Two rooms, with a wall at x = 2 and a door from y = 1.9 up. */
    private static FloorPlan twoRooms(int doorCells) {
        return new FloorPlan(
                OccupancyMap.filled(
                        GRID,
                        (x, y) -> x % 79 == 0 || y % 59 == 0 || (x == 40 && (y < 38 || y >= 38 + doorCells)) ? 100 : 0),
                0.18);
    }

    @Test
    void distancesMatchBruteForce() {
        Random random = new Random(5);
        List<Integer> targets = random.ints(12, 0, GRID.size()).boxed().toList();
        float[] distances = Distances.to(GRID, targets::contains);

        for (int cell = 0; cell < GRID.size(); cell++) {
            double nearest = targets.stream()
                    .map(GRID::centre)
                    .mapToDouble(GRID.centre(cell)::distanceTo)
                    .min()
                    .orElseThrow();
            assertThat((double) distances[cell]).isCloseTo(nearest, within(1e-4));
        }
    }

    @Test
    void aRouteKeepsToTheMiddleOfADoor() {
        List<Point> route = new Costmap(twoRooms(16), new BitSet()).route(new Point(1, 0.5), new Point(3, 0.5), 0.1);

        assertThat(route)
                .filteredOn(point -> Math.abs(point.x() - 2.025) < 0.01)
                .isNotEmpty()
                .allMatch(point -> Math.abs(point.y() - 2.3) < 0.08);
    }

    @Test
    void aNarrowOrObstructedDoorLeavesNoRoute() {
        BitSet foot = new BitSet();
        foot.set(GRID.cell(40, 46));

        assertThat(new Costmap(twoRooms(7), new BitSet()).route(new Point(1, 0.5), new Point(3, 0.5), 0.1))
                .isEmpty();
        assertThat(new Costmap(twoRooms(16), foot).route(new Point(1, 0.5), new Point(3, 0.5), 0.1))
                .isEmpty();
    }

    @Test
    void aRoomIsFoundByOutlineOrElseByTheShortestWalk() {
        List<Place> places = List.of(
                new Place("west", 0.4, 1.6, 0, 1, List.of()),
                new Place("east", 2.3, 0.4, 0, 1, List.of()),
                new Place(
                        "porch",
                        3,
                        3,
                        0,
                        1,
                        List.of(List.of(0.0, 1.0), List.of(1.0, 1.0), List.of(1.0, 2.0), List.of(0.0, 2.0))));

        assertThat(Place.roomAt(new Point(1.8, 0.4), places, twoRooms(16))).contains("west");
        assertThat(Place.roomAt(new Point(0.4, 1.6), places, twoRooms(16))).contains("porch");
    }

    @Test
    void likelierAndNearerPlacesComeFirst() {
        Survey survey =
                new Survey(twoRooms(16), new Pose(0.5, 0.5, 0), new BitSet(), new BitSet(), List.of(), new BitSet());
        Place near = new Place("near", 1, 1, 0, 0.2, List.of());

        assertThat(Viewpoints.likeliest(List.of(new Place("far", 3, 0.5, 0, 0.25, List.of()), near), survey))
                .contains(near);
        assertThat(Viewpoints.likeliest(List.of(new Place("far", 3, 0.5, 0, 0.8, List.of()), near), survey)
                        .orElseThrow()
                        .name())
                .isEqualTo("far");
    }
}
