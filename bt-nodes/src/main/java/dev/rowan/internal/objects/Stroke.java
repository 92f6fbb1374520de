package dev.rowan.internal.objects;

import dev.rowan.internal.map.Grid;
import dev.rowan.robot.Frame;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Collects a hand-held marker's path, from when it starts to move until it rests or is gone. */
public final class Stroke {
    /** Distances are in depth pixels. */
    private static final double MOVING = 2;

    private static final double LEAST_SIZE = 10;
    private static final double REST_SECONDS = 0.7;
    private static final double LONGEST_SECONDS = 15;

    private final List<Point> path = new ArrayList<>();
    private double startedAt;
    private double movedAt;

    /** Where the marker is, as its holder sees it: x to their right, and y up. Slow, so call it in the background. */
    public static Optional<Point> markerIn(Frame frame, Palette palette, String colour) {
        Grid pixels = new Grid(frame.lens().width(), frame.lens().height(), 1, Pose.ORIGIN);
        BitSet matching = new BitSet();
        Map<Integer, Boolean> known = new HashMap<>();
        IntStream.range(0, pixels.size())
                .filter(pixel -> known.computeIfAbsent(
                        (frame.colourAt(pixel % pixels.width(), Math.floorDiv(pixel, pixels.width())) & 0xf8f8f8)
                                | 0x040404,
                        rgb -> palette.shows(rgb, colour)))
                .forEach(matching::set);
        return pixels.groups(matching, 1.5).stream()
                .filter(blob -> blob.length >= 6 && blob.length < pixels.size() / 25)
                .max(Comparator.comparingInt(blob -> blob.length))
                .map(blob ->
                        Point.mean(Arrays.stream(blob).mapToObj(pixels::centre).toList()))
                .map(centre -> new Point(-centre.x(), -centre.y()).rounded());
    }

    /** Takes one frame's marker, and gives the path once it has ended. */
    public Optional<List<Point>> add(Optional<Point> marker, double seconds) {
        marker.filter(point -> path.isEmpty() || point.distanceTo(path.get(path.size() - 1)) > MOVING)
                .ifPresent(point -> {
                    startedAt = path.size() < 2 ? seconds : startedAt;
                    movedAt = seconds;
                    path.add(point);
                });
        if (seconds - movedAt < REST_SECONDS && seconds - startedAt < LONGEST_SECONDS) {
            return Optional.empty();
        }
        List<Point> ended = List.copyOf(path);
        path.clear();
        marker.ifPresent(path::add);
        return ended.stream().anyMatch(point -> point.distanceTo(ended.get(0)) > LEAST_SIZE)
                ? Optional.of(ended)
                : Optional.empty();
    }
}
