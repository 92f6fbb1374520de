package dev.rowan.internal.vision;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.capabilities.PersonFinder;
import dev.rowan.internal.text.BadInput;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PersonDetectorTest {
    private static final Path WEIGHTS = Path.of(System.getProperty("rowan.home"), "target", "models");

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({"3c00, 1", "c000, -2", "7bff, 65504", "0001, 5.9604645e-8", "3555, 0.33325195"})
    void halfFloatsAreThoseOfTheStandard(String bits, float value) {
        assertThat(TfjsGraph.fromHalf((short) Integer.parseInt(bits, 16))).isEqualTo(value);
    }

    @Test
    void picturesOfAnyShapeWithNobodyInThemGiveNobody() {
        PersonDetector detector = new PersonDetector(WEIGHTS);
        for (int[] size : new int[][] {{1, 1}, {3000, 2}, {2, 3000}, {641, 479}}) {
            assertThat(detector.find(
                            new BufferedImage(size[0], size[1], BufferedImage.TYPE_INT_RGB), PersonFinder.SURE))
                    .isEmpty();
        }
    }

    @Test
    void weightsThatAreMissingOrCutShortAreNamed() throws IOException {
        assertThatThrownBy(() -> new PersonDetector(folder))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("movenet-multipose.json: no such file");

        Files.copy(WEIGHTS.resolve("movenet-multipose.json"), folder.resolve("movenet-multipose.json"));
        Files.write(folder.resolve("movenet-multipose.bin"), new byte[1000]);
        assertThatThrownBy(() -> new PersonDetector(folder))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("the weights have 1000 bytes");
    }
}
