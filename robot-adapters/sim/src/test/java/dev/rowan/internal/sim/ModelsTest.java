package dev.rowan.internal.sim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.rowan.internal.perception.Images;
import dev.rowan.internal.text.BadInput;
import dev.rowan.robot.Frame;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class ModelsTest {
    /** A board 1 m wide and high, half a metre along x from the origin. Its upper half is red, and its lower half blue. */
    private static final String BOARD = """
            mtllib board.mtl
            v 0.5 -0.5 0
            v 0.5 0.5 0
            v 0.5 0.5 1
            v 0.5 -0.5 1
            vt 0 0
            vt 1 0
            vt 1 1
            vt 0 1
            usemtl paint
            f 1/1 2/2 3/3 4/4
            """;

    private static final String AHEAD = "clutter: [{x: 5, y: 2, yaw: 3.14159, model: board.obj}]";

    @TempDir
    Path folder;

    private void write(String obj, Charset charset) throws IOException {
        BufferedImage texture = new BufferedImage(1, 2, BufferedImage.TYPE_INT_RGB);
        texture.setRGB(0, 0, 0xff0000);
        texture.setRGB(0, 1, 0x0000ff);
        Files.write(folder.resolve("two colours.png"), Images.png(texture));
        Files.writeString(folder.resolve("board.mtl"), "newmtl paint\nmap_Kd -s 1 1 1 two colours.png\nKd 0 1 0\n");
        Files.writeString(folder.resolve("board.obj"), obj, charset);
    }

    static Stream<Object[]> forms() {
        return Stream.of(
                new Object[] {BOARD, StandardCharsets.UTF_8},
                new Object[] {"\ufeff" + BOARD.replace("\n", " \r\n").replace("v 0", "v\t0"), StandardCharsets.UTF_8},
                new Object[] {BOARD, StandardCharsets.UTF_16},
                new Object[] {"# Möbel\no Tür\n" + BOARD, StandardCharsets.ISO_8859_1},
                new Object[] {
                    BOARD.replace("f 1/1 2/2 3/3 4/4", "vn 1 0 0\nf -4/-4/1 -3/-3/1 \\\n -2/-2/1 -1/-1/1 # the front"),
                    StandardCharsets.UTF_8
                });
    }

    @ParameterizedTest
    @MethodSource("forms")
    void theLaserAndBothCamerasSeeAModelWhereItStands(String obj, Charset charset) throws IOException {
        write(obj, charset);
        Simulator simulator = Room.simulator(folder, AHEAD);
        Frame frame = simulator.camera().latest().orElseThrow();

        assertThat(simulator.laser().latest().orElseThrow().ranges()[120]).isCloseTo(1.5f, within(0.05f));
        assertThat(frame.depthAt(80, 60)).isCloseTo(1.5f, within(0.02f));
        assertThat(frame.depthAt(5, 60)).isCloseTo(3f, within(0.06f));
        assertThat(frame.colourAt(80, 20) & 0x808080).isEqualTo(0x800000);
        assertThat(frame.colourAt(80, 70) & 0x808080).isEqualTo(0x000080);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            people: [{posture: standing, x: 5, y: 2, yaw: 3.14159, model: board.obj}] | 0   | 4.32 | 1 | 0
            clutter: [{x: 5, y: 2, yaw: 3.14159, model: board.obj}]                   | 0   | 4.32 | 0 | 1
            clutter: [{x: 5, y: 2, yaw: 3.14159, model: board.obj}]                   | 0.6 | 5.82 | 0 | 1
            """)
    void theRobotRunsIntoAModelUnlessItFitsUnder(String contents, String bottom, double stopsAt, int people, int other)
            throws IOException {
        write(BOARD.replace("0.5 0\n", "0.5 " + bottom + "\n"), StandardCharsets.UTF_8);
        Simulator simulator = Room.simulator(folder, contents);
        for (int step = 0; step < 100; step++) {
            simulator.base().command(0.5, 0);
            simulator.step();
        }

        assertThat(simulator.truePose().x()).isCloseTo(stopsAt, within(0.03));
        assertThat(simulator.contacts()).isEqualTo(new Simulator.Contacts(people, other));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            v 0.5 0.5 1       | v 500 500 1000 | board.obj:4: this point is more than 5 m from the origin
            v 0.5 0.5 1       | v 0,5 0,5 1    | board.obj:4: '0,5' is not a number
            v 0.5 0.5 1       | v NaN 0 1      | board.obj:4: 'NaN' is not a number
            v 0.5 0.5 1       | v 0.5          | board.obj:4: `v` needs 3 numbers
            4/4               | 5/4            | board.obj:11: the face names the point '5', but there are 4
            3/3 4/4           | ''             | board.obj:11: a face needs three corners
            f 1/1 2/2 3/3 4/4 | ''             | there are no faces
            board.mtl         | lost.mtl       | lost.mtl: no such file
            """)
    void aBrokenModelIsExplained(String good, String bad, String cause) throws IOException {
        write(BOARD.replace(good, bad), StandardCharsets.UTF_8);

        assertThatThrownBy(() -> Room.world(folder, AHEAD))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("w.yaml:3", cause);
    }

    @Test
    void aModelWithTooManyTrianglesIsRefused() throws IOException {
        write(BOARD + "f 1 2 3 4\n".repeat(100_000), StandardCharsets.UTF_8);

        assertThatThrownBy(() -> Room.world(folder, AHEAD)).hasMessageContaining("the limit of 200000 triangles");
    }
}
