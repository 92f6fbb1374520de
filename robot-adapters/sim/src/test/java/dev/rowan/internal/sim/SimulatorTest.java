package dev.rowan.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SimulatorTest {
    @TempDir
    Path folder;

    private World world(String contents) throws IOException {
        return Room.world(folder, contents);
    }

    private Simulator simulator(String contents) throws IOException {
        return Room.simulator(folder, contents);
    }

    private static void drive(Simulator simulator, double speed, double turn, int steps) {
        for (int i = 0; i < steps; i++) {
            simulator.base().command(speed, turn);
            simulator.step();
        }
    }

    @Test
    void aLyingPersonIsUnderTheLaserButInTheDepthImage() throws IOException {
        Simulator simulator = simulator("people: [{posture: lying, x: 4.5, y: 2, yaw: 1.57}]");
        Frame frame = simulator.camera().latest().orElseThrow();

        assertThat(simulator.laser().latest().orElseThrow().ranges()[120]).isCloseTo(3f, within(0.06f));
        assertThat(frame.depthAt(80, 50)).isCloseTo(3f, within(0.06f));
        assertThat(frame.depthAt(80, 85)).isBetween(1.25f, 1.5f);
        assertThat(frame.heightOf(119, frame.depthAt(80, 119))).isCloseTo(0, within(0.005));
    }

    @ParameterizedTest
    @CsvSource({"lying, 1.7, 0.45, 0.25", "wall, 1.0, 0.45, 0.92", "chair, 0.7, 0.5, 1.32", "standing, 0.3, 0.45, 1.72"
    })
    void bodiesFillTheirFootprints(String posture, double length, double width, double height) throws IOException {
        World world = world("people: [{posture: " + posture + ", x: 1, y: 1}]");
        List<Point> outline = world.footprints().stream()
                .flatMap(part -> part.outline().stream())
                .toList();

        assertThat(outline.stream()
                        .mapToDouble(point -> 2 * Math.abs(point.x() - 1))
                        .max()
                        .orElseThrow())
                .isCloseTo(length, within(0.025));
        assertThat(outline.stream()
                        .mapToDouble(point -> 2 * Math.abs(point.y() - 1))
                        .max()
                        .orElseThrow())
                .isCloseTo(width, within(0.025));
        assertThat(new Scene(world).shapes())
                .allMatch(shape -> 2 * shape.centre().z() - shape.bottom() <= height);
    }

    @Test
    void theBaseAcceleratesGraduallyDriftsAndStopsWithoutCommands() throws IOException {
        Simulator simulator = simulator("");
        drive(simulator, 5, 0, 1);
        assertThat(simulator.truePose().x() - 3).isBetween(0.001, 0.01);

        drive(simulator, 5, 0, 30);
        IntStream.range(0, 50).forEach(unused -> simulator.step());
        double travelled = simulator.truePose().x() - 3;
        assertThat(travelled).isBetween(1.5, 1.9);
        assertThat(Math.abs(simulator.base().odometry().x() / travelled - 1)).isBetween(0.01, 0.03);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            people: [{posture: lying, x: 4.5, y: 2, yaw: 1.57}] | 4.1 | 1 | 0
            clutter: [{x: 4.5, y: 2, length: 0.4, width: 1, height: 0.1}] | 4.12 | 0 | 1
            places: [] | 5.82 | 0 | 1
            """)
    void itCannotDriveThroughAnythingAndCountsEachTouchOnce(String contents, double stopsAt, int people, int other)
            throws IOException {
        Simulator simulator = simulator(contents);
        drive(simulator, 0.5, 0, 100);

        assertThat(simulator.truePose().x()).isCloseTo(stopsAt, within(0.03));
        assertThat(simulator.contacts()).isEqualTo(new Simulator.Contacts(people, other));
        assertThat(simulator.bumpers().pressed()).containsExactly(Bumpers.Side.FRONT);
        drive(simulator, -0.2, 0, 10);
        assertThat(simulator.bumpers().pressed()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            robot: {x: 9, y: 2} | w.yaml:2: the robot at (9.0, 2.0) is inside a wall
            people: [{posture: lieing, x: 1, y: 1}] | did you mean 'lying'?
            peeple: [] | did you mean 'people'?
            people: [{posture: lying, x: 3, y: 2}] | the robot starts touching
            clutter: [{x: 1, y: 1, length: 1, width: -1, height: 1}] | must be more than zero
            places: [{name: a, x: 1}] | has no 'y'
            """)
    void aBadWorldIsExplained(String contents, String cause) {
        assertThatThrownBy(() -> world(contents)).isInstanceOf(BadInput.class).hasMessageContaining(cause);
    }
}
