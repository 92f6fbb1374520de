package dev.rowan.internal.perception;

import dev.rowan.internal.capabilities.FaceFinder;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds faces and puts them on the map. The depth image shows cheaply where a head could be, and the detector only
 * looks there, which is quicker and keeps pictures on the wall from counting as people.
 */
public final class FaceSpotter {
    private static final double HEAD_RADIUS = 0.2;
    private static final double WINDOW_METRES = 0.5;
    private static final int MOST_HEADS = 4;

    /** A face on the map. */
    public record Sighting(
            Point position, double height, @Nullable String name) {}

    private record Head(int column, int row, double depth) {}

    private FaceSpotter() {}

    /** Slow when there is a head in view, so call it in the background. */
    public static List<Sighting> find(Frame frame, Pose robot, FaceFinder finder) {
        List<Sighting> sightings = new ArrayList<>();
        for (Head head : heads(frame)) {
            BufferedImage image = frame.colour().get();
            double scale = (double) image.getWidth() / frame.lens().width();
            double pixelsPerMetre = frame.lens().focalX() * scale / head.depth();
            int half = (int) (WINDOW_METRES / 2 * pixelsPerMetre);
            int left = Math.max(0, (int) (head.column() * scale) - half);
            int top = Math.max(0, (int) (head.row() * scale) - half);
            BufferedImage window = image.getSubimage(
                    left,
                    top,
                    Math.min(2 * half, image.getWidth() - left),
                    Math.min(2 * half, image.getHeight() - top));
            for (FaceFinder.Face face : finder.find(
                    window, Math.max(20, 0.11 * pixelsPerMetre), frame.heightOf(head.row(), head.depth()) < 0.6)) {
                double column = (left + face.x()) / scale;
                double row = (top + face.y()) / scale;
                double depth = frame.depthAt((int) column, (int) row);
                double metres = face.size() / pixelsPerMetre;
                Point position = frame.locate(robot, column, row, depth);
                if (Math.abs(depth - head.depth()) < 0.25
                        && standsOut(frame, new Head((int) column, (int) row, depth))
                        && metres > 0.1
                        && metres < 0.35
                        && sightings.stream()
                                .noneMatch(other -> other.position().distanceTo(position) < 0.2)) {
                    sightings.add(new Sighting(position, frame.heightOf(row, depth), face.name()));
                }
            }
        }
        return sightings;
    }

    /** Spots that stand out from their background above and on at least one side, and are about as wide as a head. */
    private static List<Head> heads(Frame frame) {
        DepthCloud cloud = new DepthCloud(frame);
        List<Head> heads = new ArrayList<>();
        for (int row = 0; row < frame.lens().height() && heads.size() < MOST_HEADS; row += 2) {
            for (int column = 0; column < frame.lens().width(); column += 2) {
                Head head = new Head(column, row, frame.depthAt(column, row));
                if (head.depth() > 0
                        && isHead(frame, cloud, head)
                        && heads.stream().noneMatch(other -> overlap(frame, other, head))) {
                    heads.add(head);
                }
            }
        }
        return heads;
    }

    private static boolean isHead(Frame frame, DepthCloud cloud, Head head) {
        double height = frame.heightOf(head.row(), head.depth());
        boolean crownInView = head.row() > 0.12 * frame.lens().focalY() / head.depth();
        if (height < 0.08
                || height > 2
                || !crownInView
                || !isBackground(frame, head, 0, 0.13)
                || isBackground(frame, head, 0, 0.05)
                || isBackground(frame, head, -0.05, 0)
                || isBackground(frame, head, 0.05, 0)) {
            return false;
        }
        boolean openLeft = isBackground(frame, head, -HEAD_RADIUS, 0);
        boolean openRight = isBackground(frame, head, HEAD_RADIUS, 0);
        // Near the floor the shoulders are beside the head, and most things are boxes, so it must be round instead.
        return height > 0.55
                ? openLeft && openRight
                : (openLeft || openRight)
                        && DepthCloud.showsShape(head.depth())
                        && cloud.isSlanted(head.column(), head.row());
    }

    /** A picture is as far away as the wall above it, even beside a real head or at the edge of the camera's range. */
    private static boolean standsOut(Frame frame, Head face) {
        boolean measurable = face.depth() > frame.lens().nearMetres() + 0.1
                && face.depth() < frame.lens().farMetres() - 0.3;
        return measurable && isBackground(frame, face, 0, HEAD_RADIUS);
    }

    private static boolean isBackground(Frame frame, Head head, double right, double up) {
        double pixelsPerMetre = frame.lens().focalX() / head.depth();
        double depth = frame.depthAt(
                head.column() + (int) Math.round(right * pixelsPerMetre),
                head.row() - (int) Math.round(up * pixelsPerMetre));
        return depth == 0 || depth > head.depth() + 0.13;
    }

    private static boolean overlap(Frame frame, Head a, Head b) {
        return Math.hypot(a.column() - b.column(), a.row() - b.row())
                < HEAD_RADIUS * frame.lens().focalX() / a.depth();
    }
}
