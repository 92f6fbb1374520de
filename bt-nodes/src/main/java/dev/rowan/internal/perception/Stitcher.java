package dev.rowan.internal.perception;

import dev.rowan.robot.Frame;
import dev.rowan.robot.Lens;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.List;

/** Joins the frames of a turn on a cylinder, by the headings at which they were taken, and blends where they overlap. */
public final class Stitcher {
    private static final int WIDTH = 1440;

    /** A frame, and the robot's heading when it was taken. */
    public record Shot(Frame frame, double yaw) {}

    private Stitcher() {}

    /** The given heading is in the middle of the picture, with the robot's left on the left. */
    public static BufferedImage stitch(List<Shot> shots, double centreYaw) {
        Lens first = shots.get(0).frame().lens();
        double pixelsPerRadian = WIDTH / (2 * Math.PI);
        int height = (int) (first.height() / first.focalY() * pixelsPerRadian * Math.cos(Math.atan(first.left(0))));
        float[][] sums = new float[4][WIDTH * height];
        for (Shot shot : shots) {
            BufferedImage image = shot.frame().colour().get();
            Lens lens = shot.frame()
                    .lens()
                    .scaled((double) image.getWidth() / shot.frame().lens().width());
            for (int x = 0; x < WIDTH; x++) {
                double angle = Pose.wrap(centreYaw + (WIDTH / 2.0 - x) / pixelsPerRadian - shot.yaw());
                if (Math.abs(angle) < Math.atan(lens.left(0))) {
                    addColumn(image, lens, shot.frame().tilt(), angle, x, sums);
                }
            }
        }
        BufferedImage panorama = new BufferedImage(WIDTH, height, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < WIDTH * height; i++) {
            float weight = Math.max(1e-9f, sums[3][i]);
            panorama.setRGB(
                    i % WIDTH,
                    i / WIDTH,
                    (Math.round(sums[0][i] / weight) << 16)
                            | (Math.round(sums[1][i] / weight) << 8)
                            | Math.round(sums[2][i] / weight));
        }
        return panorama;
    }

    private static void addColumn(BufferedImage image, Lens lens, double tilt, double angle, int x, float[][] sums) {
        int height = sums[0].length / WIDTH;
        double level = Math.cos(angle);
        double left = Math.sin(angle);
        double cos = Math.cos(tilt);
        double sin = Math.sin(tilt);
        for (int y = 0; y < height; y++) {
            double rise = sin / cos + (height / 2.0 - y) * 2 * Math.PI / WIDTH;
            double depth = level * cos + rise * sin;
            int column = (int) Math.round(lens.centreX() - lens.focalX() * left / depth);
            int row = (int) Math.round(lens.centreY() - lens.focalY() * (rise * cos - level * sin) / depth);
            if (column >= 0 && row >= 0 && column < image.getWidth() && row < image.getHeight()) {
                int rgb = image.getRGB(column, row);
                float weight = Math.min(column + 1, image.getWidth() - column);
                sums[0][y * WIDTH + x] += weight * ((rgb >> 16) & 0xff);
                sums[1][y * WIDTH + x] += weight * ((rgb >> 8) & 0xff);
                sums[2][y * WIDTH + x] += weight * (rgb & 0xff);
                sums[3][y * WIDTH + x] += weight;
            }
        }
    }
}
