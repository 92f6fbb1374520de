package dev.rowan.internal.level;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.map.Vector;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevellingTest {
    private static final Lens LENS = new Lens(320, 240, 290, 290, 159.5, 119.5, 0.4, 4, Pose.ORIGIN, 0.32);
    private static final double TILT = Math.toRadians(-15);

    private final Levelling levelling = new Levelling();
    private final Random noise = new Random(1);

    private static Axes rolled(double tilt, double degrees) {
        Axes upright = Axes.upright(0, tilt);
        double cos = Math.cos(Math.toRadians(degrees));
        double sin = Math.sin(Math.toRadians(degrees));
        return new Axes(
                upright.right().times(cos).plus(upright.down(), sin),
                upright.down().times(cos).plus(upright.right(), -sin),
                upright.ahead());
    }

    /** A floor, with a slab of some height that covers everything beyond some distance. The left of the room is white. */
    private Frame see(Axes real, Axes claimed, double slabFrom, double slabHeight) {
        BufferedImage image = new BufferedImage(320, 240, BufferedImage.TYPE_INT_RGB);
        double[] depths = new double[320 * 240];
        for (int i = 0; i < depths.length; i++) {
            Vector ray = real.ray(LENS, i % 320, i / 320);
            double depth = ray.z() < 0 ? -0.32 / ray.z() : 99;
            if (depth * ray.x() > slabFrom) {
                depth = Math.max(
                        slabFrom / ray.x(), ray.z() < 0 ? (slabHeight - 0.32) / ray.z() : slabHeight > 1 ? 0 : 99);
            }
            depths[i] = depth > 5 ? 0 : depth + noise.nextGaussian() * 0.0019 * depth * depth;
            image.setRGB(i % 320, i / 320, ray.y() > 0 ? 0xffffff : 0);
        }
        Optics optics = new Optics(LENS, claimed);
        return levelling.frame(
                0, optics, (column, row) -> depths[row * 320 + column], new Levelling.Picture(optics, () -> image));
    }

    private static DoubleSummaryStatistics heights(Frame frame, double from, double to) {
        int width = frame.lens().width();
        return IntStream.range(0, frame.depth().length)
                .filter(i -> frame.depth()[i] > from && frame.depth()[i] < to)
                .mapToDouble(i -> frame.heightOf(i / width, frame.depth()[i]))
                .summaryStatistics();
    }

    @ParameterizedTest
    @CsvSource({
        "0, 0, 0",
        "0, -1.5, 0",
        "0, 3, 0",
        "90, 0, 0",
        "-90, -1.5, 0",
        "180, -1.5, 0",
        "12, 0, 2",
        "45, -1.5, 0"
    })
    void bareFloorIsFlatHoweverTheCameraIsMounted(double roll, double sag, double rollError) {
        Frame frame = see(rolled(TILT + Math.toRadians(sag), roll + rollError), rolled(TILT, roll), 99, 0);
        DoubleSummaryStatistics floor = heights(frame, 0.4, 4);
        assertThat(floor.getCount()).isGreaterThan(5000);
        assertThat(List.of(floor.getMin(), floor.getMax())).allMatch(metres -> Math.abs(metres) < 0.02);
        assertThat(frame.isTiltedTo(TILT)).isTrue();
        assertThat(Math.max(frame.lens().width(), frame.lens().height())).isLessThanOrEqualTo(161);
        double row = frame.lens().centreY();
        assertThat(frame.colourAt(frame.lens().centreX() - 10, row)).isEqualTo(0xffffff);
        assertThat(frame.colourAt(frame.lens().centreX() + 10, row)).isZero();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0.1", "0.8, 0.08", "1.2, 0.2", "2, 0.1"})
    void whatLiesAcrossTheWholeViewIsNotTakenForTheFloor(double from, double height) {
        Axes axes = rolled(TILT, 0);
        assertThat(heights(see(axes, axes, from, height), from + 0.3, 4).getAverage())
                .isCloseTo(height, within(0.01));
    }

    @Test
    void nothingHangsInTheAirBetweenADoorFrameAndTheWallBehindIt() {
        Optics optics = new Optics(LENS, rolled(0, 12));
        Frame frame = levelling.frame(
                0,
                optics,
                (column, row) -> column < 160 ? 3 : 3.35,
                new Levelling.Picture(optics, () -> new BufferedImage(320, 240, BufferedImage.TYPE_INT_RGB)));
        assertThat(IntStream.range(0, frame.depth().length / 2).mapToDouble(i -> frame.depth()[i]))
                .isNotEmpty()
                .noneMatch(metres -> metres > 3.05 && metres < 3.3);
    }

    @Test
    void aWallTellsNothingOfTheFloorAndWhatWasLearntIsKept() {
        Axes sagging = rolled(TILT - Math.toRadians(1.5), 0);
        see(sagging, rolled(TILT, 0), 0.7, 2);
        assertThat(levelling.misfit()).isEmpty();
        see(sagging, rolled(TILT, 0), 3, 2);
        see(sagging, rolled(TILT, 0), 0.7, 2);
        assertThat(levelling.misfit().orElseThrow().degrees()).isCloseTo(1.5, within(0.2));
    }
}
