package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.objects.Palette;
import dev.rowan.internal.objects.Thing;
import dev.rowan.internal.sim.Prop;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class ObjectTrialsTest {
    private static final List<String> HAIR = List.of("black", "yellow", "red", "white");

    /** Lays a world out, so that no object shuts off a part of the home. */
    private static final class Layout {
        final Stage stage;
        final Point robot;
        final Map<Point, Double> solid = new HashMap<>();
        final StringBuilder objects = new StringBuilder();

        Layout(int seed) {
            stage = new Stage(seed);
            robot = stage.take(0.5, 0, point -> true);
        }

        Point standing(double room, double radius) {
            Point spot = stage.take(room, 1.1, point -> {
                Map<Point, Double> with = new HashMap<>(solid);
                with.put(point, radius);
                return Stage.leavesWay(robot, with);
            });
            solid.put(spot, radius);
            return spot;
        }

        void add(String kind, String colour) {
            Point spot = kind.equals("marker") ? stage.take(0.35, 0.8, point -> true) : standing(0.3, 0.18);
            objects.append("  - {kind: %s, colour: %s, %s, yaw: %.2f}\n"
                    .formatted(kind, colour, Stage.at(spot), stage.random.nextDouble(-3, 3)));
        }

        /** On a stretch of wall that is flat for the picture's width, with room to stand in front. */
        void portrait(String colour, String hair, String replies) {
            Point front = stage.take(0.45, 1.0, point -> wallBefore(point).isPresent());
            objects.append("  - {kind: portrait, name: P%d, colour: %s, hair: %s, %s, replies: {%s}}\n"
                    .formatted(
                            stage.random.nextInt(1000),
                            colour,
                            hair,
                            Stage.at(wallBefore(front).orElseThrow()),
                            replies));
        }

        private static Optional<Pose> wallBefore(Point point) {
            Grid grid = Stage.PLAN.grid();
            return IntStream.range(0, 4)
                    .mapToObj(
                            side -> new Pose(point.x(), point.y(), grid.origin().yaw() + side * Math.PI / 2))
                    .flatMap(looking -> {
                        DoubleSummaryStatistics ranges = DoubleStream.of(-0.25, -0.1, 0, 0.1, 0.25)
                                .map(aside ->
                                        grid.cast(looking.ahead(0, aside), looking.yaw(), 2, Stage.PLAN.map()::isSolid))
                                .summaryStatistics();
                        return ranges.getMin() > 0.7
                                        && ranges.getMax() < 0.9
                                        && ranges.getMax() - ranges.getMin() < 0.01
                                ? Stream.of(looking.then(new Pose(ranges.getMin(), 0, Math.PI)))
                                : Stream.empty();
                    })
                    .findFirst();
        }

        String any(List<String> choices) {
            return choices.get(stage.random.nextInt(choices.size()));
        }

        World world(String name, String rest) {
            return Stage.world(name, Stage.MAP, "robot: {" + Stage.at(robot) + "}\nobjects:\n" + objects + rest);
        }
    }

    private record Tally(int objects, List<String> missed, List<String> invented) {}

    @Test
    void surveyFindsTheObjectsAndNothingElse() {
        List<Tally> tallies = Stage.trials(1, seed -> {
            Layout layout = new Layout(seed);
            for (int i = 0; i < 2; i++) {
                layout.portrait(layout.any(HAIR), layout.any(List.of("long", "short")), "");
                Stream.of("cylinder", "ring", "marker").forEach(kind -> layout.add(kind, layout.any(Palette.COLOURS)));
            }
            String clutter = "clutter: [{%s, yaw: %.2f, length: 0.4, width: 0.3, height: 0.4}]"
                    .formatted(Stage.at(layout.standing(0.3, 0.28)), layout.stage.random.nextDouble(3));
            World world = layout.world("survey-" + seed, clutter);
            List<Thing> found = ValueType.listOf(Thing.TYPE)
                    .convert(Json.plain(
                            Stage.play("survey", world, Map.of()).result().path("objects")));
            BiPredicate<Prop, Thing> same = (prop, thing) -> prop.kind().name().equalsIgnoreCase(thing.kind())
                    && prop.pose().position().distanceTo(thing.pose().position()) <= 0.3;
            return new Tally(
                    world.props().size(),
                    world.props().stream()
                            .filter(prop -> found.stream()
                                    .noneMatch(thing -> same.test(prop, thing)
                                            && prop.colour().name().equalsIgnoreCase(thing.colour())))
                            .map(prop -> seed + " " + prop.colour() + " " + prop.kind() + " " + prop.pose()
                                    + found.stream()
                                            .filter(thing -> same.test(prop, thing))
                                            .toList())
                            .toList(),
                    found.stream()
                            .filter(thing -> world.props().stream().noneMatch(prop -> same.test(prop, thing)))
                            .map(thing -> seed + " " + thing)
                            .toList());
        });
        int objects = tallies.stream().mapToInt(Tally::objects).sum();
        List<String> missed =
                tallies.stream().flatMap(tally -> tally.missed().stream()).toList();
        List<String> invented =
                tallies.stream().flatMap(tally -> tally.invented().stream()).toList();
        Stage.print(
                "survey",
                (objects - missed.size()) + " of " + objects + " found, missed " + missed + ", false " + invented);
        assertThat(missed.size()).isLessThanOrEqualTo(objects / 20);
        assertThat(invented.size()).isLessThanOrEqualTo(tallies.size() / 10);
    }

    /** Two portraits match. In turn, the first one visited may be refused by the client, refuse him, or accept. */
    @Test
    void matchmakerTellsTheWholeStory() {
        List<Optional<String>> failures = Stage.trials(1, seed -> {
            Layout layout = new Layout(seed);
            String shade = layout.any(HAIR);
            String hair = layout.any(List.of("long", "short"));
            List<String> colours = new ArrayList<>(Palette.COLOURS);
            Collections.shuffle(colours, layout.stage.random);
            Point client = layout.standing(0.6, 0.3);
            layout.portrait(shade, hair, "colour: " + colours.get(0) + ", marry: 'yes'");
            layout.portrait(
                    shade, hair, "colour: " + colours.get(1) + ", marry: '" + (seed % 3 == 1 ? "no" : "yes") + "'");
            layout.portrait(
                    shade, hair.equals("long") ? "short" : "long", "colour: " + colours.get(2) + ", marry: 'yes'");
            colours.subList(0, 2)
                    .forEach(colour -> Stream.of("cylinder", "ring").forEach(kind -> layout.add(kind, colour)));
            World world = layout.world(
                    "matchmaker-" + seed,
                    "people: [{posture: standing, %s, yaw: %.2f, replies: {hair colour: %s, long or short: %s, approve: [%s]}}]"
                            .formatted(
                                    Stage.at(client),
                                    layout.stage.random.nextDouble(-3, 3),
                                    shade.equals("yellow") ? "blonde" : shade,
                                    hair,
                                    seed % 3 == 2 ? "'no', 'yes'" : "'yes'"));
            Stage.Played played = Stage.play("matchmaker", world, Map.of());
            assertThat(played.simulator().contacts().people()).isZero();
            return played.run().status() == Status.SUCCESS && endedWell(played)
                    ? Optional.empty()
                    : Optional.of(played + " "
                            + played.lines().stream()
                                    .filter(line -> line.startsWith("heard"))
                                    .toList());
        });
        List<String> failed = failures.stream().flatMap(Optional::stream).toList();
        Stage.print("matchmaker", (failures.size() - failed.size()) + " of " + failures.size() + " complete " + failed);
        assertThat(failed.size()).isLessThanOrEqualTo(failures.size() / 10);
    }

    /** It stands before a matching portrait with the ring of her colour, and has dropped a coin into that cylinder. */
    private static boolean endedWell(Stage.Played played) {
        Simulator simulator = played.simulator();
        List<Prop> props = simulator.world().props();
        return props.subList(0, 2).stream().anyMatch(bride -> {
            String colour = bride.details().replies().get("colour").get(0);
            return bride.pose().position().distanceTo(simulator.truePose().position()) < 1
                    && bride.details().replies().get("marry").contains("yes")
                    && simulator
                            .arm()
                            .held()
                            .filter(ring -> ring.colour().name().equalsIgnoreCase(colour))
                            .isPresent()
                    && props.stream()
                            .anyMatch(well -> well.kind() == Prop.Kind.CYLINDER
                                    && well.colour().name().equalsIgnoreCase(colour)
                                    && simulator.drops().stream()
                                            .anyMatch(drop -> drop.ring() == null
                                                    && drop.at()
                                                                    .distanceTo(well.pose()
                                                                            .position())
                                                            < 0.12));
        });
    }
}
