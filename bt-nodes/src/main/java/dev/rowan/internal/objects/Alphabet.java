package dev.rowan.internal.objects;

import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.yaml.YamlValue;
import dev.rowan.robot.Point;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The gestures that the robot knows. A path is compared by its shape alone: not its place, size or speed. */
public final class Alphabet {
    private static final int POINTS = 32;
    private static final double LEAST_LIKENESS = 0.93;
    private static final int LEAST_POINTS = 6;

    private final Map<String, List<Point>> shapes;

    private Alphabet(Map<String, List<Point>> shapes) {
        this.shapes = shapes;
    }

    /** The four built-in paths, as the person who draws them sees them: x to their right, and y up. */
    public static Map<String, List<Point>> builtIn() {
        Map<String, List<Point>> paths = new LinkedHashMap<>();
        paths.put(
                "circle",
                IntStream.rangeClosed(0, 24)
                        .mapToObj(i -> new Point(Math.sin(i * Math.PI / 12), Math.cos(i * Math.PI / 12)))
                        .toList());
        paths.put("z", List.of(new Point(-1, 1), new Point(1, 1), new Point(-1, -1), new Point(1, -1)));
        paths.put(
                "w",
                List.of(new Point(-1, 1), new Point(-0.5, -1), new Point(0, 1), new Point(0.5, -1), new Point(1, 1)));
        paths.put(
                "alpha",
                List.of(
                        new Point(1, 1),
                        new Point(-0.4, -0.6),
                        new Point(-1, -0.4),
                        new Point(-1, 0.4),
                        new Point(-0.4, 0.6),
                        new Point(1, -1)));
        return paths;
    }

    public static Alphabet standard() {
        Map<String, List<Point>> shapes = new LinkedHashMap<>();
        builtIn().forEach((name, path) -> shapes.put(name, shapeOf(path)));
        return new Alphabet(shapes);
    }

    /** The built-in gestures, and one for each file in a folder. A file is what {@code rowan run record_gesture --json} prints. */
    public static Alphabet withRecordings(Path folder) {
        Alphabet alphabet = standard();
        for (Path file : UserFiles.allUnder(List.of(folder), ".*\\.json", "recorded gestures (*.json)")) {
            YamlValue recorded = YamlValue.read(file).get("result").get("path");
            List<Point> path = recorded.items().stream()
                    .map(point -> Place.poseIn(point).position())
                    .toList();
            if (path.stream().distinct().count() < 2) {
                throw recorded.complaint("the path does not move; record it again");
            }
            alphabet.shapes.put(LoadedMission.nameOf(file), shapeOf(path));
        }
        return alphabet;
    }

    /** The gesture that a path is, or nothing for a scribble. */
    public Optional<String> match(List<Point> path) {
        if (path.stream().distinct().count() < LEAST_POINTS) {
            return Optional.empty();
        }
        List<Point> shape = shapeOf(smoothed(path));
        return shapes.entrySet().stream()
                .max(Comparator.comparingDouble(known -> likeness(shape, known.getValue())))
                .filter(best -> likeness(shape, best.getValue()) >= LEAST_LIKENESS)
                .map(Map.Entry::getKey);
    }

    /** A hand's tremor would add length wherever it moves slowly, so steps that go nowhere are left out. */
    private static List<Point> smoothed(List<Point> path) {
        Point centre = Point.mean(path);
        double step = path.stream().mapToDouble(centre::distanceTo).max().orElse(0) / 6;
        List<Point> kept = new ArrayList<>(path.subList(0, 1));
        for (Point point : path) {
            if (point.distanceTo(kept.get(kept.size() - 1)) > step) {
                kept.add(point);
            }
        }
        kept.add(path.get(path.size() - 1));
        return kept;
    }

    /** The cosine between two shapes, after turning one by up to 15 degrees. */
    private static double likeness(List<Point> one, List<Point> other) {
        double along = IntStream.range(0, POINTS)
                .mapToDouble(i -> one.get(i).x() * other.get(i).x()
                        + one.get(i).y() * other.get(i).y())
                .sum();
        double across = IntStream.range(0, POINTS)
                .mapToDouble(i -> one.get(i).x() * other.get(i).y()
                        - one.get(i).y() * other.get(i).x())
                .sum();
        double turn = Math.min(Math.toRadians(15), Math.abs(Math.atan2(across, along)));
        return along * Math.cos(turn) + Math.abs(across) * Math.sin(turn);
    }

    /** Points at even steps along a path, centred and scaled so that they make a vector of length one. */
    private static List<Point> shapeOf(List<Point> path) {
        double[] reached = new double[path.size()];
        for (int i = 1; i < reached.length; i++) {
            reached[i] = reached[i - 1] + path.get(i).distanceTo(path.get(i - 1));
        }
        List<Point> even = new ArrayList<>();
        for (int i = 0, leg = 1; i < POINTS; i++) {
            double wanted = reached[reached.length - 1] * i / (POINTS - 1);
            while (leg < reached.length - 1 && reached[leg] < wanted) {
                leg++;
            }
            even.add(path.get(leg - 1)
                    .towards(
                            path.get(leg),
                            (wanted - reached[leg - 1]) / Math.max(1e-12, reached[leg] - reached[leg - 1])));
        }
        Point centre = Point.mean(even);
        double length = Math.sqrt(even.stream()
                .mapToDouble(point -> Math.pow(point.distanceTo(centre), 2))
                .sum());
        return even.stream()
                .map(point -> new Point((point.x() - centre.x()) / length, (point.y() - centre.y()) / length))
                .toList();
    }
}
