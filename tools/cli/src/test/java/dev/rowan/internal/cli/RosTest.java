package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.ros.served.BridgeServer;
import dev.rowan.internal.ros.served.Habit;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.robot.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
@Tag("realtime")
class RosTest {
    private static final String FALLEN =
            "robot: {x: 4.2, y: 3.5, yaw: 0}\npeople: [{posture: lying, x: 6.8, y: 3.5, yaw: 0.2, answers: help}]";

    @TempDir
    Path folder;

    private ServedRobot served;
    private BridgeServer server;

    private Simulator serve(String world, boolean withNav2, double speed) {
        return serve(world, withNav2, speed, Set.of());
    }

    private Simulator serve(String world, boolean withNav2, double speed, Set<Habit> habits) {
        served = new ServedRobot(world, Profile.GENERIC, withNav2, speed, habits);
        server = served.server;
        return served.simulator;
    }

    @AfterEach
    void close() {
        served.close();
    }

    @Test
    void theNightAlarmGoesFromTheTriggerToTheRowOnARobotWithEveryHabit() throws Exception {
        Simulator simulator = serve(
                FALLEN + "\nlight: 0.03\nhotspots: [{name: dock, x: 4.2, y: 3.5}]",
                true,
                1,
                EnumSet.allOf(Habit.class));
        try (EmbeddedDatabase embedded = EmbeddedDatabase.open(folder.resolve("database"))) {
            Database database = embedded.database();
            Path log = folder.resolve("serve.log");
            Process process = Cli.start(
                    log,
                    Map.of("ROWAN_DB_PASSWORD_FILE", embedded.passwordFile().toString()),
                    "serve",
                    "--name",
                    "r1",
                    "--db",
                    database + "?user=postgres",
                    "--state",
                    folder,
                    "--ros",
                    server.url(),
                    "--port",
                    0);
            try {
                await().atMost(Duration.ofMinutes(2))
                        .until(() -> Files.readString(log).contains("is ready"));
                database.call("UPDATE rowan.rules SET delay = '0'");
                database.call("SELECT rowan.record_event('bed_exit')");
                await().atMost(Duration.ofMinutes(10)).until(() -> database.call("SELECT finished_at FROM rowan.tasks")
                        .isPresent());
                assertThat(
                                database.call(
                                        "SELECT concat_ws(' ', state, result->>'outcome', round((result->>'x')::numeric), (SELECT count(*) > 0 FROM rowan.photos)) FROM rowan.tasks"))
                        .as(Files.readString(log))
                        .contains("succeeded needs_help 7 t");
                assertThat(Files.readString(log))
                        .contains("the lamp is on", "saw      person", "heard    help", "matchmaker is not offered");

                database.call("SELECT rowan.submit_task('set_hotspot', '{\"hotspot\": \"bedside\"}')");
                await().until(() -> database.call("SELECT string_agg(name, '') FROM rowan.hotspots")
                        .equals(Optional.of("bedside")));
            } finally {
                process.destroy();
                process.waitFor();
            }
        }
        assertThat(simulator.contacts()).isEqualTo(new Simulator.Contacts(0, 0));
    }

    @Test
    void aBareBaseIsDrivenByRowansOwnNavigation() throws IOException {
        Simulator simulator = serve("robot: {x: 4.2, y: 3.5, yaw: 0}", false, 1);
        Path profile = Files.writeString(folder.resolve("bare.yaml"), "navigation: rowan\nstart: {x: 4.2, y: 3.5}");
        Cli run =
                Cli.run("run", "goto", "--ros", server.url(), "--profile", profile, "--set", "x=6.2", "--set", "y=3.5");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(simulator.truePose().position().distanceTo(new Point(6.2, 3.5)))
                .isLessThan(0.2);
    }

    @Test
    void aPersonIsFollowedThroughRos() {
        Simulator simulator = serve(
                "robot: {x: 2.2, y: 3.5}\npeople: [{posture: standing, x: 3.4, y: 3.5, walk: {speed: 0.3, pauses: [{to: 9}], path: [{x: 6, y: 3.5}]}}]",
                true,
                1.5);
        Cli run = Cli.run("run", "follow_me", "--ros", server.url(), "--set", "until_resting=9");
        assertThat(run.status()).as(run.out() + run.err()).isZero();
        assertThat(simulator
                        .truePose()
                        .position()
                        .distanceTo(simulator.people().get(0).pose().position()))
                .isBetween(0.8, 1.6);
        assertThat(simulator.truePose().x()).isGreaterThan(4);
    }

    @Test
    void aMissionThatNeedsAMissingCameraIsRefusedAndTheDoctorSaysWhy() throws IOException {
        serve(FALLEN, true, 1);
        Path profile = Files.writeString(folder.resolve("blind.yaml"), "names: {depth: none, colour: none}");
        Cli run = Cli.run("run", "find_person", "--ros", server.url(), "--profile", profile);
        assertThat(run.status() + " " + run.err()).startsWith("2 ").contains("needs a Camera");
        assertThat(Cli.run("doctor", "--ros", server.url(), "--profile", profile)
                        .out())
                .contains("ok       navigate", "absent   depth");
    }
}
