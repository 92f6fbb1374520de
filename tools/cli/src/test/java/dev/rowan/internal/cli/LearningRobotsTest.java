package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.MapServerFiles;
import dev.rowan.internal.map.OccupancyMap;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.sim.World;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Learns two small rooms through rosbridge, and as a task. */
@Tag("long")
@Tag("realtime")
class LearningRobotsTest {
    @TempDir
    Path folder;

    private Path world(String contents) throws IOException {
        Grid grid = new Grid(130, 74, 0.05, Pose.ORIGIN);
        MapServerFiles.write(
                OccupancyMap.filled(
                        grid,
                        (column, row) -> column < 3
                                        || row < 3
                                        || column > 126
                                        || row > 70
                                        || (column / 2 == 38 && (row < 12 || row > 29))
                                        || (column < 20 && row > 50)
                                        || (column > 112 && row < 40)
                                ? OccupancyMap.OCCUPIED
                                : OccupancyMap.FREE),
                folder.resolve("rooms.yaml"));
        return Files.writeString(
                folder.resolve("world.yaml"), "true_map: rooms.yaml\nrobot: {x: 1, y: 1}\n" + contents);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aRosRobotLearnsWithOrWithoutAMapperOfItsOwn(boolean withMapper) throws IOException {
        Path memory = folder.resolve("memory");
        Path profile =
                Files.writeString(folder.resolve("robot.yaml"), "navigation: " + (withMapper ? "nav2" : "rowan"));
        try (ServedRobot robot = new ServedRobot(World.read(world("")), Profile.GENERIC, withMapper, 1, Set.of())) {
            Cli learn = robot.run("run", "learn_home", "--profile", profile, "--memory", memory, "--json");
            assertThat(learn.status()).as(learn.err()).isZero();
            assertThat(learn.json().at("/result/floor_square_metres").asInt()).isBetween(17, 20);
            // Rowan's own map has its origin where the robot stood.
            Place dock = LearntFlat.read(memory).hotspots().get(0);
            assertThat(dock.pose().position().distanceTo(withMapper ? new Point(1, 1) : new Point(0, 0)))
                    .isLessThan(0.1);

            Cli drive = robot.run("run", "goto", "--profile", profile, "--memory", memory, "--set", "room=room 2");
            assertThat(drive.status()).as(drive.err()).isZero();
            assertThat(robot.simulator.truePose().x()).isGreaterThan(3.9);
            assertThat(robot.simulator.contacts()).isEqualTo(new Simulator.Contacts(0, 0));
        }
    }

    private void serve(EmbeddedDatabase server, Path world, String mission) throws Exception {
        Database database = server.database();
        Path log = folder.resolve(mission + ".log");
        Process robot = Cli.start(
                log,
                Map.of("ROWAN_DB_PASSWORD", "secret"),
                "serve",
                "--name",
                "r1",
                "--db",
                database + "?user=robot",
                "--state",
                folder.resolve("state"),
                "--world",
                world,
                "--speed",
                0,
                "--port",
                0);
        try {
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> Files.readString(log).contains("is ready"));
            database.call("SELECT rowan.submit_task(?)", mission);
            await().atMost(Duration.ofMinutes(5))
                    .until(() -> database.call("SELECT finished_at FROM rowan.tasks WHERE mission = ?", mission)
                            .isPresent());
            assertThat(database.call("SELECT state FROM rowan.tasks WHERE mission = ?", mission))
                    .as(Files.readString(log))
                    .contains("succeeded");
        } finally {
            robot.destroy();
            robot.waitFor();
        }
    }

    @Test
    void aServingRobotLearnsItsRoomsAreNamedInTheEditorAndItSearchesAfterARestart() throws Exception {
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve("database"))) {
            Database database = server.database();
            Schema.install(database);
            database.call("CREATE ROLE robot LOGIN PASSWORD 'secret' IN ROLE rowan_robot");
            serve(server, world(""), "learn_home");
            assertThat(database.call("SELECT plan->>'walls' FROM rowan.floor_plans"))
                    .isPresent();

            Files.createDirectory(folder.resolve("missions"));
            try (OpenEditor editor = new OpenEditor(
                    folder.resolve("edit.log"),
                    Files.copy(Cli.HOME.resolve("missions/say.xml"), folder.resolve("missions/say.xml")),
                    "--db",
                    database + "?user=postgres&password="
                            + Files.readString(server.passwordFile()).strip())) {
                editor.browser.click("#show-home");
                editor.choose("#store", "the database");
                editor.browser.awaitText("#plan", "room 2");
                editor.browser.awaitText("#home-map", "the map that the robot has learnt");
            }
            database.call("UPDATE rowan.places SET name = 'bedroom' WHERE name = 'room 2'");

            serve(
                    server,
                    world("people: [{posture: lying, x: 4.8, y: 2.4, yaw: 1.57, answers: silent}]"),
                    "find_person");
            assertThat(
                            database.call(
                                    "SELECT concat_ws(' ', result->>'outcome', result->>'room') FROM rowan.tasks WHERE mission = 'find_person'"))
                    .contains("unresponsive bedroom");
        }
    }
}
