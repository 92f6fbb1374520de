package dev.rowan.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.hearing.Loudness;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.robot.Sound;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NightTest {
    @TempDir
    Path folder;

    private static DoubleSummaryStatistics greens(Simulator simulator) {
        BufferedImage image = simulator.camera().latest().orElseThrow().colour().get();
        return IntStream.range(300, 340)
                .mapToDouble(x -> (image.getRGB(x, 200) >> 8) & 0xff)
                .summaryStatistics();
    }

    @Test
    void darknessDimsThePictureButNotItsNoiseAndTheLampLightsWhatIsNear() throws IOException {
        Simulator dark = Room.simulator(folder, "light: 0.03");
        assertThat(greens(dark).getAverage()).isBetween(4.0, 8.0);
        assertThat(greens(dark).getMax() - greens(dark).getMin()).isGreaterThan(5);

        assertThat(dark.lamp().shine(true)).isTrue();
        dark.step();
        assertThat(greens(dark).getAverage()).isBetween(35.0, 70.0);
        assertThat(Room.simulator(folder, "robot: {x: 3, y: 2, lamp: false}")
                        .lamp()
                        .shine(true))
                .isFalse();
    }

    /** The level of the answer to a call, in a voice that is one steady tone. */
    private double answerLevel(String contents) throws IOException, InterruptedException {
        short[] tone = new short[Sound.RATE];
        IntStream.range(0, tone.length).forEach(i -> tone[i] = (short) (10_000 * Math.sin(i * 0.2)));
        try (Background background = new Background(new Wakeup())) {
            Simulator simulator = new Simulator(
                    Room.world(folder, "robot: {x: 0.3, y: 0.3}\n" + contents), 1, text -> new Sound(tone), background);
            simulator.speaker().play(new Sound(new short[0]), "Does anyone need help?");
            simulator.microphone().open();
            for (int step = 0; step < 25; step++) {
                simulator.step();
                background.settle();
            }
            return Loudness.decibels(simulator.microphone().drain());
        }
    }

    @Test
    void aVoiceIsFainterWithDistanceAndThroughADoorAndCarriesSixMetres() throws Exception {
        String person = "people: [{posture: standing, x: %s, y: %s, answers: help}]\n";
        double near = answerLevel(person.formatted(2.3, 0.3));

        assertThat(answerLevel(person.formatted(4.3, 0.3))).isCloseTo(near - 6, within(0.5));
        assertThat(answerLevel(
                        person.formatted(2.3, 0.3) + "clutter: [{x: 1, y: 0.5, length: 0.05, width: 1, height: 2}]"))
                .isCloseTo(near - 8, within(0.5));
        assertThat(answerLevel(person.formatted(5.7, 3.7))).isLessThan(-60);
    }
}
