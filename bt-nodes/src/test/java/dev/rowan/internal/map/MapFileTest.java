package dev.rowan.internal.map;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Point;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class MapFileTest {
    private static final int[][] PIXELS = {{0, 254, 205}, {254, 254, 254}};

    @TempDir
    Path folder;

    private OccupancyMap read(String image, byte[] bytes, String extra) throws IOException {
        Files.write(folder.resolve(image), bytes);
        return MapFile.read(Files.writeString(
                folder.resolve("map.yaml"),
                "\ufeffimage: " + image + "\r\nresolution: 0.5\r\n"
                        + (extra.contains("origin") ? "" : "origin: [1, 2, 0]\r\n") + extra));
    }

    private static byte[] encode(String format, int type) throws IOException {
        BufferedImage image = new BufferedImage(3, 2, type);
        for (int i = 0; i < 6; i++) {
            int grey = PIXELS[i / 3][i % 3];
            image.getRaster()
                    .setPixel(
                            i % 3,
                            i / 3,
                            type == BufferedImage.TYPE_USHORT_GRAY
                                    ? new int[] {grey * 257}
                                    : new int[] {grey, grey, grey, 255});
        }
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageIO.write(image, format, out);
        return out.toByteArray();
    }

    private static byte[] latin(String text) {
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }

    private static List<Integer> topRow(OccupancyMap map) {
        return Stream.of(1.25, 1.75, 2.25)
                .map(x -> (int) map.at(map.grid().cellAt(x, 2.75)))
                .toList();
    }

    static Stream<byte[]> images() throws IOException {
        return Stream.of(
                latin("P5\n# a comment\n3 2\n255\n\0þÍþþþ"),
                latin("P5\r\n3 2\r\n255\r\n\0þÍþþþ"),
                latin("P2 3 2 255\n0 254 205\n254 254 254"),
                encode("png", BufferedImage.TYPE_BYTE_GRAY),
                encode("png", BufferedImage.TYPE_USHORT_GRAY),
                encode("png", BufferedImage.TYPE_INT_ARGB),
                encode("bmp", BufferedImage.TYPE_INT_RGB),
                encode("bmp", BufferedImage.TYPE_BYTE_GRAY));
    }

    @ParameterizedTest
    @MethodSource("images")
    void everyImageFormatGivesTheSameCellsAndGrey205StaysUnknown(byte[] image) throws IOException {
        assertThat(topRow(read("map.img", image, "free_thresh: 0.25"))).containsExactly(100, 0, -1);
    }

    @Test
    void negateAndRawChangeTheMeaning() throws IOException {
        assertThat(topRow(read("m.pgm", latin("P2 3 2 255 255 1 50 1 1 1"), "negate: 1")))
                .containsExactly(100, 0, -1);
        assertThat(topRow(read("m.pgm", latin("P2 3 2 255 100 0 255 0 0 0"), "mode: raw")))
                .containsExactly(100, 0, -1);
        assertThat(topRow(read("m.pgm", latin("P2 3 2 255 0 254 128 254 254 254"), "mode: scale")))
                .containsExactly(100, 0, -1);
    }

    @Test
    void aRotatedOriginTurnsTheMapAboutItsCorner() throws IOException {
        OccupancyMap map = read("m.png", encode("png", BufferedImage.TYPE_BYTE_GRAY), "origin: [1, 2, 1.5707963]");

        assertThat(map.at(map.grid().cellAt(0.25, 2.25))).isEqualTo(OccupancyMap.OCCUPIED);
        assertThat(map.grid().centre(map.grid().cellAt(0.8, 3.3)).distanceTo(new Point(0.75, 3.25)))
                .isLessThan(1e-6);
        FloorPlan plan = new FloorPlan(map, 0.18);
        assertThat(plan.clearance(plan.grid().cellAt(0.25, 2.25))).isZero();
        assertThat(plan.clearance(plan.grid().cellAt(0.75, 3.25))).isCloseTo(0.23f, within(0.04f));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            P5 3 2 255 ab | | cut short
            P5 99999 99999 255 a | | from 1 to 64000000 pixels
            hello | | not an image
            P2 1 1 255 0 | | no free cell
            P2 1 1 255 254 | mode: colour | map.yaml:4: 'mode' must be
            P2 1 1 255 254 | free_thresh: 0,2 | use a point for decimals
            P2 1 1 255 254 | origin: [1, 2] | must be [x, y, yaw]
            """)
    void namesTheCauseOfABadFile(String image, String extra, String cause) {
        assertThatThrownBy(() -> read("m.pgm", latin(image), extra == null ? "" : extra))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining(cause);
    }
}
