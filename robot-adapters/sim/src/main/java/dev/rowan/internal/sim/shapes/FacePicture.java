package dev.rowan.internal.sim.shapes;

import java.awt.image.BufferedImage;
import java.util.SplittableRandom;

/** What the front of a head looks like. Both coordinates run from -1 to 1 across the head, with up positive. */
@FunctionalInterface
public interface FacePicture {
    int colourAt(double right, double up);

    /** A portrait photo, as high as the head and in its own proportions. */
    static FacePicture of(BufferedImage photo) {
        return (right, up) -> photo.getRGB(
                (int) Math.max(0, Math.min(photo.getWidth() - 1, (photo.getWidth() + right * photo.getHeight()) / 2)),
                (int) Math.max(0, Math.min(photo.getHeight() - 1, (1 - up) * photo.getHeight() / 2)));
    }

    /** A soft drawing, with proportions and colours that follow from the name. */
    static FacePicture drawn(String name) {
        return drawn(name, Light.mix(0x3a2a20, 0x8a8580, new SplittableRandom(~name.hashCode()).nextDouble()));
    }

    static FacePicture drawn(String name, int hair) {
        SplittableRandom random = new SplittableRandom(name.hashCode());
        int skin = Light.mix(0xf0cdb0, 0xc89670, random.nextDouble());

        double eyes = random.nextDouble(0.27, 0.33);
        double mouth = random.nextDouble(0.2, 0.3);
        double slant = random.nextDouble(-0.3, 0.3);
        double smile = random.nextDouble(-0.6, 1.2);
        double parting = random.nextDouble(-0.5, 0.5);
        return (right, up) -> {
            double side = Math.abs(right);
            int colour = Light.scaled(skin, 1 - 0.25 * side * side);
            colour = Light.mix(colour, 0x6a4838, 0.6 * spot(side - eyes, up - 0.16, 0.22, 0.14));
            colour = Light.mix(colour, 0xe8e0d8, 0.6 * spot(side - eyes, up - 0.13, 0.11, 0.035));
            colour = Light.mix(colour, 0x181210, spot(side - eyes, up - 0.13, 0.07, 0.06));
            colour = Light.mix(
                    colour, 0x30241c, 0.85 * spot(side - eyes - 0.02, up - 0.32 - slant * (side - eyes), 0.19, 0.04));
            colour = Light.mix(colour, 0xffeedd, 0.5 * spot(right, up + 0.02, 0.07, 0.24));
            colour = Light.mix(colour, 0x5a3828, 0.7 * spot(right, up + 0.25, 0.15, 0.05));
            colour = Light.mix(colour, 0x702a28, 0.9 * spot(right, up + 0.5 - smile * side * side, mouth, 0.06));
            double outline = Math.max(Math.hypot(right / 0.76, (up + 0.15) / 0.88), 0.38 + up + parting * right);
            return Light.mix(colour, hair, Math.max(0, Math.min(1, (outline - 0.96) * 12)));
        };
    }

    private static double spot(double x, double y, double width, double height) {
        double spread = x * x / (width * width) + y * y / (height * height);
        return spread > 9 ? 0 : Math.exp(-spread);
    }
}
