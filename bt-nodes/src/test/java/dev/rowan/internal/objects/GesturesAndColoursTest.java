package dev.rowan.internal.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.perception.Images;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GesturesAndColoursTest {
    private final Random random = new Random(5);
    private final Alphabet alphabet = Alphabet.standard();

    /** Any size, up to 15 degrees askew and 20% squashed, with its corners off by 8%, at an uneven pace, and with 3% tremor. */
    private List<Point> drawn(List<Point> corners) {
        double size = random.nextDouble(10, 50);
        double squash = random.nextDouble(0.8, 1.2);
        Pose frame =
                new Pose(random.nextDouble(100), random.nextDouble(100), Math.toRadians(random.nextDouble(-15, 15)));
        List<Point> rough = corners.stream()
                .map(point ->
                        new Point(point.x() + 0.08 * random.nextGaussian(), point.y() + 0.08 * random.nextGaussian()))
                .toList();
        int frames = random.nextInt(18, 60);
        double pace = random.nextDouble(0.7, 1.5);
        return IntStream.rangeClosed(0, frames)
                .mapToObj(i -> {
                    double along = Math.pow((double) i / frames, pace) * (rough.size() - 1);
                    int leg = Math.min(rough.size() - 2, (int) along);
                    Point point = rough.get(leg).towards(rough.get(leg + 1), along - leg);
                    return frame.ahead(
                            size * (squash * point.x() + 0.03 * random.nextGaussian()),
                            size * (point.y() + 0.03 * random.nextGaussian()));
                })
                .toList();
    }

    @Test
    void noisyGesturesAreRecognisedAndScribblesAreNot() {
        long recognised = Alphabet.builtIn().entrySet().stream()
                .mapToLong(gesture -> IntStream.range(0, 250)
                        .filter(i -> alphabet.match(drawn(gesture.getValue())).equals(Optional.of(gesture.getKey())))
                        .count())
                .sum();
        long accepted = IntStream.range(0, 1000)
                .filter(i -> alphabet.match(drawn(
                                Stream.generate(() -> new Point(random.nextDouble(-1, 1), random.nextDouble(-1, 1)))
                                        .limit(2 + i % 8)
                                        .toList()))
                        .isPresent())
                .count();
        System.out.println(
                "FIGURE gestures: " + recognised + " of 1000 recognised, " + accepted + " of 1000 scribbles accepted");
        assertThat(recognised).isGreaterThanOrEqualTo(950);
        assertThat(accepted).isLessThanOrEqualTo(50);
    }

    private static BufferedImage filled(IntUnaryOperator colourOfColumn) {
        BufferedImage image = new BufferedImage(16, 4, BufferedImage.TYPE_INT_RGB);
        IntStream.range(0, 64)
                .forEach(pixel -> image.setRGB(pixel % 16, pixel / 16, colourOfColumn.applyAsInt(pixel % 16)));
        return image;
    }

    @Test
    void samplePicturesTeachThePaletteAHomesOwnLight(@TempDir Path folder) {
        int whiteUnderAWarmLamp = 0xf0d060;
        assertThat(Palette.standard().nameOf(whiteUnderAWarmLamp)).isEqualTo("yellow");
        UserFiles.write(folder.resolve("White/a.png"), Images.png(filled(column -> 0xe8c860)));
        assertThat(Stream.of(whiteUnderAWarmLamp, 0x901818).map(Palette.calibrated(folder)::nameOf))
                .containsExactly("white", "red");
        UserFiles.write(folder.resolve("gren/a.png"), Images.png(filled(column -> 0)));
        assertThatThrownBy(() -> Palette.calibrated(folder)).hasMessageContaining("did you mean 'green'");
    }

    @Test
    void onlyADimPictureIsEqualised() {
        BufferedImage bright = Images.brightened(filled(column -> (10 + column) * 0x010101));
        assertThat(IntStream.of(0, 5, 15).map(column -> bright.getRGB(column, 0) & 0xffffff))
                .containsExactly(0, 0x555555, 0xffffff);
        assertThat(Images.brightened(bright)).isSameAs(bright);
    }

    @Test
    void sightingsAreMergedAndVoteOnTheColour() {
        Things things = new Things(List.of());
        Stream.of("red", "yellow", "red")
                .forEach(colour -> things.add(
                        List.of(Thing.seen("ring", colour, new Point(colour.length() / 30.0, 1), Pose.ORIGIN, 0.6))));
        things.add(List.of(Thing.seen("cylinder", "blue", new Point(0, 1), Pose.ORIGIN, 0.4)));
        assertThat(Things.TYPE.convert(Json.plain(Json.tree(things))).accepted(false))
                .singleElement()
                .hasToString("red ring at (0.1, 1.0)");
    }
}
