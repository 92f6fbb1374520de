package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.bt.Status;
import dev.rowan.internal.cli.scoring.Trial;
import dev.rowan.internal.sim.World;
import dev.rowan.robot.Point;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("long")
class CompanyTrialsTest {
    private static final List<String> CLOTHES = List.of("red", "green", "blue", "yellow", "black", "white");

    @Test
    void followMeEndsWithTheRightPersonThoughAnotherCrosses() {
        List<Stage.Played> runs = Stage.trials(
                2, seed -> Stage.play("follow_me", walk(seed), Map.of("until_resting", 10), 400, robot -> {}));
        List<Stage.Played> wrong = runs.stream()
                .filter(played -> played.run().status() != Status.SUCCESS
                        || played.metresTo(0) > 2
                        || Trial.pointOf(played.result().path("companion"))
                                        .distanceTo(played.simulator()
                                                .people()
                                                .get(0)
                                                .pose()
                                                .position())
                                > 0.4)
                .toList();
        int touched = runs.stream()
                .mapToInt(played -> played.simulator().contacts().people())
                .sum();
        Stage.print(
                "follow_me",
                (runs.size() - wrong.size()) + " of " + runs.size() + " right, " + touched + " touched " + wrong);
        assertThat(touched).isZero();
        assertThat(wrong.size()).isLessThanOrEqualTo(runs.size() / 10);
    }

    /** One person walks to two far spots. Another, in other clothes, walks to and fro across that way. */
    private static World walk(int seed) {
        Stage stage = new Stage(seed);
        Point robot = stage.spot(0.6, point -> true);
        Point start = stage.spot(
                0.5, point -> Math.abs(point.distanceTo(robot) - 1.3) < 0.15 && Stage.PLAN.inSight(robot, point));
        Point middle = stage.spot(0.4, point -> point.distanceTo(start) > 4);
        Point end = stage.spot(0.5, point -> point.distanceTo(middle) > 4);
        List<Point> way = Stage.route(start, middle);
        List<Point> open = way.stream()
                .filter(point -> point.distanceTo(start) > 2)
                .sorted(Comparator.comparingDouble(point -> -Stage.PLAN.clearance(point)))
                .toList();
        Point crossing = open.get(0);
        Point from = stage.spot(
                0.3,
                point -> Math.abs(point.distanceTo(crossing) - 1.5) < 0.5
                        && point.distanceTo(robot) > 1.5
                        && point.distanceTo(start) > 1
                        && way.stream().allMatch(step -> step.distanceTo(point) > 0.6));
        Point to = stage.spot(
                0.3, point -> point.distanceTo(from.towards(crossing, 2)) < 1.5 && point.distanceTo(from) > 1.5);
        int clothes = stage.random.nextInt(CLOTHES.size());
        return Stage.world("follow-" + seed, Stage.MAP, """
                robot: {%s}
                people:
                  - {name: Ada, posture: standing, %s, clothes: %s, walk: {speed: %.2f, pauses: [{to: 3}], path: [{%s}, {%s}]}}
                  - {name: Bob, posture: standing, %s, clothes: %s, walk: {speed: %.2f, loop: true, path: [{%s}, {%s}]}}
                """.formatted(
                        Stage.at(robot.facing(start)),
                        Stage.at(start),
                        CLOTHES.get(clothes),
                        stage.random.nextDouble(0.3, 0.45),
                        Stage.at(middle),
                        Stage.at(end),
                        Stage.at(from),
                        CLOTHES.get((clothes + 1 + stage.random.nextInt(CLOTHES.size() - 1)) % CLOTHES.size()),
                        stage.random.nextDouble(0.4, 0.8),
                        Stage.at(to),
                        Stage.at(from)));
    }

    @Test
    void gotoUserEndsAtTheAskedDistance() {
        List<Optional<String>> misses = Stage.trials(2, seed -> {
            Stage stage = new Stage(seed);
            Point room = stage.take(0.5, 0, point -> true);
            Point user = stage.take(0.6, 1.2, point -> point.distanceTo(room) < 3 && Stage.PLAN.inSight(room, point));
            Point robot = stage.take(0.4, 2, point -> true);
            double metres = Math.round(stage.random.nextDouble(8, 15)) / 10.0;
            World world = Stage.world("user-" + seed, Stage.MAP, """
                    robot: {%s}
                    places: [{name: there, %s}]
                    people: [{posture: %s, %s, yaw: %.2f}]
                    """.formatted(
                            Stage.at(robot),
                            Stage.at(room),
                            seed % 2 == 0 ? "chair" : "standing",
                            Stage.at(user),
                            stage.random.nextDouble(-3, 3)));
            Stage.Played played = Stage.play("goto_user", world, Map.of("user_room", "there", "distance", metres));
            assertThat(played.simulator().contacts().people()).isZero();
            boolean right = played.run().status() == Status.SUCCESS && Math.abs(played.metresTo(0) - metres) <= 0.25;
            return right ? Optional.empty() : Optional.of(played + " off by " + (played.metresTo(0) - metres));
        });
        List<String> wrong = misses.stream().flatMap(Optional::stream).toList();
        Stage.print("goto_user", (misses.size() - wrong.size()) + " of " + misses.size() + " right " + wrong);
        assertThat(wrong.size()).isLessThanOrEqualTo(misses.size() / 20);
    }
}
