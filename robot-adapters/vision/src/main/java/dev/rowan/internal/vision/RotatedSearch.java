package dev.rowan.internal.vision;

import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleFunction;
import org.opencv.core.Mat;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;

/** Runs an upright detector on rotated copies of a picture, because a lying person's face is sideways. */
final class RotatedSearch {
    /** The cascade needs some room around a face, which a tight portrait does not have. */
    private static final double BORDER = 0.12;

    /** A face that lies midway between two rotations this far apart still shows a little in one of them. */
    private static final int COARSE_DEGREES = 30;

    /** Where faces are expected. */
    enum Scope {
        /** Upright, anywhere in the picture. */
        UPRIGHT,
        /** Any way up, within the circle that fits the picture. Four times as quick as anywhere. */
        MIDDLE,
        ANYWHERE
    }

    private RotatedSearch() {}

    /** The faces, strongest first. */
    static List<Detection> find(Mat picture, Detector detector, double smallestPixels, Scope scope) {
        double scale = Math.min(2, detector.smallestPixels() / smallestPixels);
        if (Math.min(picture.cols(), picture.rows()) * scale < detector.smallestPixels() / 2.0) {
            return List.of();
        }
        Mat small = new Mat();
        Imgproc.resize(picture, small, new Size(), scale, scale, Imgproc.INTER_AREA);
        List<Detection> all = sweep(small, detector, scope);
        small.release();
        return merged(all, detector).stream()
                .map(face -> new Detection(
                        (face.x() + 0.5) / scale - 0.5,
                        (face.y() + 0.5) / scale - 0.5,
                        face.size() / scale,
                        face.degrees(),
                        face.strength()))
                .toList();
    }

    private static List<Detection> sweep(Mat picture, Detector detector, Scope scope) {
        int step = detector.stepDegrees();
        int stride = scope == Scope.MIDDLE ? Math.max(step, COARSE_DEGREES) : step;
        int last = scope == Scope.UPRIGHT ? step : 180;
        List<Detection> all = new ArrayList<>();
        Set<Integer> between = new TreeSet<>();
        for (int degrees = scope == Scope.UPRIGHT ? -step : stride - 180; degrees <= last; degrees += stride) {
            if (all.addAll(findTurned(picture, detector, degrees, scope)) && stride > step) {
                between.addAll(List.of(Math.floorMod(degrees - step, 360), Math.floorMod(degrees + step, 360)));
            }
        }
        between.forEach(degrees -> all.addAll(findTurned(picture, detector, degrees, scope)));
        return all;
    }

    private static Size canvas(Mat picture, int degrees, Scope scope) {
        if (scope == Scope.MIDDLE) {
            int side = Math.max(picture.cols(), picture.rows());
            return new Size(side, side);
        }
        double cos = Math.abs(Math.cos(Math.toRadians(degrees)));
        double sin = Math.abs(Math.sin(Math.toRadians(degrees)));
        double border = 2 * BORDER * Math.min(picture.cols(), picture.rows());
        return new Size(
                Math.round(picture.cols() * cos + picture.rows() * sin + border),
                Math.round(picture.cols() * sin + picture.rows() * cos + border));
    }

    private static List<Detection> findTurned(Mat picture, Detector detector, int degrees, Scope scope) {
        Size size = canvas(picture, degrees, scope);
        Pose centre = new Pose((picture.cols() - 1) / 2.0, (picture.rows() - 1) / 2.0, Math.toRadians(degrees));
        Mat turned = OpenCv.turned(picture, centre.x(), centre.y(), degrees, 1, size);
        List<Detection> found = detector.detect(turned);
        turned.release();
        return found.stream()
                .map(face -> {
                    Point at = centre.ahead(face.x() - (size.width - 1) / 2, face.y() - (size.height - 1) / 2);
                    return new Detection(at.x(), at.y(), face.size(), face.degrees() + degrees, face.strength());
                })
                .filter(face ->
                        face.x() >= 0 && face.y() >= 0 && face.x() < picture.cols() && face.y() < picture.rows())
                .toList();
    }

    /** A real face shows at neighbouring rotations too. Their mean places it better than any one of them. */
    private static List<Detection> merged(List<Detection> all, Detector detector) {
        List<Detection> faces = new ArrayList<>();
        all.stream()
                .map(seed -> mean(seed, all, detector.stepDegrees()))
                .filter(face -> face.strength() >= detector.leastStrength())
                .sorted(Comparator.comparingDouble(face -> -face.strength()))
                .forEachOrdered(face -> {
                    if (faces.stream().noneMatch(face::overlaps)) {
                        faces.add(face);
                    }
                });
        return faces;
    }

    private static Detection mean(Detection seed, List<Detection> all, int stepDegrees) {
        ToDoubleFunction<Detection> turn = other -> Math.IEEEremainder(other.degrees() - seed.degrees(), 360);
        List<Detection> group = all.stream()
                .filter(other -> Math.abs(turn.applyAsDouble(other)) <= Math.max(30, stepDegrees)
                        && Math.hypot(other.x() - seed.x(), other.y() - seed.y()) < 0.25 * seed.size()
                        && Math.abs(Math.log(other.size() / seed.size())) < 0.4)
                .toList();
        return new Detection(
                mean(group, Detection::x),
                mean(group, Detection::y),
                mean(group, Detection::size),
                seed.degrees() + mean(group, turn),
                group.stream().mapToDouble(Detection::strength).sum());
    }

    private static double mean(List<Detection> group, ToDoubleFunction<Detection> value) {
        return group.stream()
                        .mapToDouble(face -> face.strength() * value.applyAsDouble(face))
                        .sum()
                / group.stream().mapToDouble(Detection::strength).sum();
    }
}
