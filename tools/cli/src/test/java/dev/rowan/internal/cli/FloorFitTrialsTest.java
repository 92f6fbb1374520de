package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.level.Axes;
import dev.rowan.internal.level.Levelling;
import dev.rowan.internal.level.Optics;
import dev.rowan.internal.sim.World;
import dev.rowan.robot.Camera;
import dev.rowan.robot.Frame;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The floor fit on what the simulated camera sees during a search, among furniture and people. */
@Tag("long")
class FloorFitTrialsTest {
    @ParameterizedTest
    @ValueSource(doubles = {0, 1.5})
    void theSagIsFoundFromTheFirstFramesAndNeverLost(double degrees) {
        Levelling levelling = new Levelling();
        List<Double> errors = new ArrayList<>();
        Stage.play(
                "find_person",
                World.read(Cli.HOME.resolve(System.getProperty("floor.world", "maps/homes/empty.yaml"))),
                Map.of(),
                60,
                robot -> {
                    Frame frame = robot.get(Camera.class).latest().orElseThrow();
                    Optics claimed = new Optics(frame.lens(), Axes.upright(0, frame.tilt() + Math.toRadians(degrees)));
                    levelling.frame(
                            frame.nanos(), claimed, frame::depthAt, new Levelling.Picture(claimed, frame.colour()));
                    errors.add(Math.abs(degrees
                            - levelling.misfit().map(Levelling.Misfit::degrees).orElse(0.0)));
                });
        Stage.print("worst error of the floor fit, degrees", Collections.max(errors));
        assertThat(errors).allMatch(error -> error < 0.3);
    }
}
