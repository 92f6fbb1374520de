package dev.rowan.internal.perception;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.robot.Point;
import java.awt.image.BufferedImage;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerdictTest {
    @ParameterizedTest
    @CsvSource({
        "a person in plain view, 1.7, 0.25, 30, 0.6, true, false, PERSON",
        "a fair score from one side, 1.1, 0.3, 30, 0.33, true, false, MAYBE",
        "a fair score from two, 1.1, 0.3, 30, 0.33 0.31, true, false, PERSON",
        "someone under a blanket, 1.8, 0.34, 80, 0.29 0.26, true, false, PERSON",
        "a duvet with the same scores, 1.4, 0.28, 80, 0.29 0.26, true, false, MAYBE",
        "a heap that the detector misses, 0.9, 0.3, 60, '', true, false, UNSURE",
        "a sitting dog, 0.68, 0.75, 15, 0.46 0.44, true, false, MAYBE",
        "someone with their knees up, 0.78, 0.8, 15, 0.65, true, false, PERSON",
        "a chair that looks like someone from one side, 0.75, 0.9, 15, 0.39, true, false, MAYBE",
        "someone who kneels, 0.75, 0.9, 15, 0.39 0.32, true, false, PERSON",
        "a doll, 0.45, 0.3, 8, 0.7, true, false, MAYBE",
        "a small child curled up, 0.66, 0.2, 12, 0.49 0.42, true, false, MAYBE",
        "a vase, 0.39, 0.9, 6, 0.29, true, false, THING",
        "a bag with floor all round, 0.6, 0.2, 19, '', true, false, THING",
        "shins round a door post, 0.6, 0.2, 19, '', true, true, UNSURE",
        "a low table, 1.2, 0.4, 0, '', true, true, THING",
        "a body's shape in the dark, 1.7, 0.25, 30, '', false, false, BODY",
        "a vase in the dark, 0.39, 0.9, 6, '', false, false, THING"
    })
    void shapeAndScoresDecideTogether(
            String what,
            double length,
            double height,
            int rounded,
            String scores,
            boolean seen,
            boolean mayHideMore,
            Verdict expected) {
        Point at = new Point(0, 0);
        Obstacle obstacle = new Obstacle(
                at,
                Collections.nCopies(90, at),
                length,
                length,
                height,
                true,
                Collections.nCopies(rounded, at),
                1.5,
                9,
                Obstacle.Footing.FLOOR);
        List<Sighting> sides = Stream.of(scores.split(" "))
                .filter(score -> !score.isEmpty())
                .map(score -> new Sighting(List.of(at), Double.parseDouble(score), true))
                .toList();

        assertThat(Verdict.of(obstacle, obstacle, sides, seen, mayHideMore))
                .as(what)
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"6, 0, true, true", "200, 0, false, true", "30, 30, true, false", "120, 60, false, false"})
    void aPictureThatIsDarkOrEvenShowsNothing(int level, int contrast, boolean dim, boolean nothing) {
        BufferedImage image = new BufferedImage(160, 120, BufferedImage.TYPE_INT_RGB);
        Random noise = new Random(1);
        for (int pixel = 0; pixel < 160 * 120; pixel++) {
            int grey = level + (pixel % 160 < 80 ? contrast / 2 : -contrast / 2) + noise.nextInt(7) - 3;
            image.setRGB(pixel % 160, pixel / 160, grey * 0x010101);
        }

        assertThat(Exposure.of(image).isDim()).isEqualTo(dim);
        assertThat(Exposure.of(image).showsNothing()).isEqualTo(nothing);
    }

    @ParameterizedTest
    @CsvSource({
        "a sleeper, 1.7, 0.28, '', false, BODY",
        "a sleeper whom the detector sees, 1.7, 0.15, 0.5, false, PERSON",
        "a duvet, 1.4, 0.17, '', false, BEDDING",
        "a duvet with something of a person, 1.4, 0.17, 0.25, false, MAYBE",
        "a pillow, 0.6, 0.15, '', false, THING",
        "a cushion on end, 0.5, 0.3, '', false, BEDDING",
        "feet with the rest of the bed unseen, 0.5, 0.3, '', true, UNSURE"
    })
    void whatLiesOnABedIsMeasuredFromTheMattress(
            String what, double length, double rise, String score, boolean mayHideMore, Verdict expected) {
        Point at = new Point(0, 0);
        Obstacle mound = new Obstacle(
                at,
                Collections.nCopies(90, at),
                length,
                length,
                0.5 + rise,
                true,
                Collections.nCopies(20, at),
                1.5,
                9,
                new Obstacle.Footing(0.55, 0.5, false, false));
        List<Sighting> sides =
                score.isEmpty() ? List.of() : List.of(new Sighting(List.of(at), Double.parseDouble(score), true));

        assertThat(Verdict.of(mound, mound, sides, true, mayHideMore)).as(what).isEqualTo(expected);
    }

    @Test
    void aPetOnlySettlesADoubtInWhichNothingOfAPersonWasSeen() {
        Point at = new Point(0, 0);
        Obstacle dog = new Obstacle(at, List.of(at), 0.8, 0.8, 0.4, true, List.of(at), 1.5, 9, Obstacle.Footing.FLOOR);
        Obstacle curled =
                new Obstacle(at, List.of(at), 1.1, 1.1, 0.4, true, List.of(at), 1.5, 9, Obstacle.Footing.FLOOR);

        assertThat(Stream.of(Verdict.values()).filter(verdict -> verdict.yieldsToAPet(dog)))
                .containsExactly(Verdict.UNSURE);
        assertThat(Stream.of(Verdict.values())).noneMatch(verdict -> verdict.yieldsToAPet(curled));
    }

    @ParameterizedTest
    @CsvSource({"0, true", "60, false"})
    void blackPaddingIsNoPartOfAPicture(int contrast, boolean nothing) {
        BufferedImage image = new BufferedImage(160, 90, BufferedImage.TYPE_INT_RGB);
        for (int pixel = 0; pixel < 60 * 70; pixel++) {
            image.setRGB(50 + pixel % 60, 10 + pixel / 60, (90 + (pixel % 60 < 30 ? contrast : 0)) * 0x010101);
        }

        assertThat(Exposure.of(image).showsNothing()).isEqualTo(nothing);
        assertThat(Exposure.of(image).isDim()).isFalse();
        assertThat(Stream.of(0.2, 0.5, 0.8).map(Exposure.of(image)::covers)).containsExactly(false, true, false);
    }
}
