package dev.rowan.internal.vision;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.sim.shapes.FacePicture;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FacesTest {
    private final Faces faces = new Faces(Faces.Models.BUILT_IN);

    /** A drawn face of 90 pixels, turned by some degrees. */
    private static BufferedImage picture(String name, int degrees, int width, int centreX) {
        FacePicture face = FacePicture.drawn(name);
        BufferedImage image = new BufferedImage(width, 140, BufferedImage.TYPE_INT_RGB);
        for (int row = 0; row < 140; row++) {
            for (int column = 0; column < width; column++) {
                Point at = new Pose(0, 0, Math.toRadians(degrees)).ahead((column - centreX) / 45.0, (70 - row) / 45.0);
                image.setRGB(column, row, Math.hypot(at.x(), at.y()) < 1 ? face.colourAt(at.x(), at.y()) : 0xd0d0d0);
            }
        }
        return image;
    }

    private static Faces.Photo photo(String name) {
        return new Faces.Photo(name, name + ".png", () -> picture(name, 0, 140, 70));
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 15, 45, 105, 165, 195, 255, 345})
    void theQuickSearchAroundAHeadFindsAFaceBetweenItsRotations(int degrees) {
        assertThat(faces.find(picture("Ada", degrees, 140, 70), 28, true)).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 200})
    void aTurnedFaceIsPlacedInThePictureAsItWasGiven(int degrees) {
        assertThat(faces.find(picture("Ada", degrees, 300, 220)))
                .singleElement()
                .matches(face -> Math.hypot(face.x() - 220, face.y() - 70) < 15);
    }

    @Test
    void enrollingReplacesThePeopleAndNamesAPhotoWithoutAFace() {
        Faces.Photo blank =
                new Faces.Photo("Cy", "blank.png", () -> new BufferedImage(80, 80, BufferedImage.TYPE_INT_RGB));
        assertThat(faces.enrol(List.of(photo("Ada"), blank, photo("Bob"))))
                .singleElement()
                .asString()
                .startsWith("blank.png: no face");
        assertThat(faces.find(picture("Bob", 10, 140, 70)).get(0).name()).isEqualTo("Bob");
        faces.enrol(List.of());
        assertThat(faces.find(picture("Bob", 10, 140, 70)).get(0).name()).isNull();
    }

    @Test
    void aPictureOfOnePixelHasNoFace() {
        assertThat(faces.find(new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB)))
                .isEmpty();
    }
}
