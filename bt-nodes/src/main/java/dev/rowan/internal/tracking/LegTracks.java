package dev.rowan.internal.tracking;

import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.perception.Pairing;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Follows pairs of legs from scan to scan. Anything narrow that is not on the map is a leg until it proves otherwise. */
public final class LegTracks {
    private static final double MAPPED_METRES = 0.12;
    private static final double GAP_METRES = 0.09;
    private static final double WIDEST_LEGS = 0.5;
    private static final double GATE_METRES = 0.42;
    private static final double LOST_SECONDS = 0.5;
    private static final double MOVED_METRES = 0.4;

    /** Something with legs. It is a person once it has walked, or the camera has seen that it is tall. */
    public static final class Track {
        private final Point origin;
        private Point position;
        private Point velocity = new Point(0, 0);
        private double seenAt;
        boolean person;
        int mismatches;

        private Track(Point position, double seconds) {
            this.position = position;
            origin = position;
            seenAt = seconds;
        }

        public Point position() {
            return position;
        }

        Point velocity() {
            return velocity;
        }

        public double speed() {
            return Math.hypot(velocity.x(), velocity.y());
        }

        public double metresFromOrigin() {
            return position.distanceTo(origin);
        }

        private Point expectedAt(double seconds) {
            return new Point(
                    position.x() + velocity.x() * (seconds - seenAt), position.y() + velocity.y() * (seconds - seenAt));
        }

        private void moveTo(Point measured, double seconds) {
            Point expected = expectedAt(seconds);
            double gain = 0.12 / Math.max(0.1, seconds - seenAt);
            velocity = new Point(
                    velocity.x() + gain * (measured.x() - expected.x()),
                    velocity.y() + gain * (measured.y() - expected.y()));
            position = expected.towards(measured, 0.55);
            seenAt = seconds;
            person |= position.distanceTo(origin) > MOVED_METRES;
        }
    }

    private final List<Track> tracks = new ArrayList<>();

    public List<Track> all() {
        return Collections.unmodifiableList(tracks);
    }

    public void add(Laser.Scan scan, Pose robot, FloorPlan plan) {
        double seconds = scan.nanos() / 1e9;
        List<Point> legs = legsIn(scan, robot, plan);
        List<Track> slots = Stream.concat(tracks.stream(), tracks.stream()).toList();
        int[] pairs = Pairing.of(legs, slots, (leg, track) -> leg.distanceTo(track.expectedAt(seconds)), GATE_METRES);
        Map<Track, Point> measured = new LinkedHashMap<>();
        for (int i = 0; i < pairs.length; i++) {
            Point leg = legs.get(i);
            if (pairs[i] != Pairing.NONE) {
                measured.merge(slots.get(pairs[i]), leg, (one, other) -> one.towards(other, 0.5));
            } else if (tracks.stream().allMatch(track -> track.position.distanceTo(leg) > GATE_METRES)) {
                tracks.add(new Track(leg, seconds));
            }
        }
        measured.forEach((track, point) -> track.moveTo(point, seconds));
        tracks.removeIf(track -> seconds - track.seenAt > LOST_SECONDS);
        // Two tracks that each hold one leg of the same person: the older takes both.
        for (int i = tracks.size() - 1; i > 0; i--) {
            Track younger = tracks.get(i);
            if (tracks.subList(0, i).stream().anyMatch(older -> older.position.distanceTo(younger.position) < 0.3)) {
                tracks.remove(i);
            }
        }
    }

    private static List<Point> legsIn(Laser.Scan scan, Pose robot, FloorPlan plan) {
        List<List<Point>> runs = new ArrayList<>();
        Point previous = null;
        for (Point local : scan.hits(plan.robotRadius())) {
            Point hit = robot.ahead(local.x(), local.y());
            if (plan.clearance(hit) > MAPPED_METRES) {
                if (previous == null
                        || hit.distanceTo(previous)
                                > GAP_METRES + scan.stepRadians() * hit.distanceTo(robot.position())) {
                    runs.add(new ArrayList<>());
                }
                runs.get(runs.size() - 1).add(hit);
                previous = hit;
            }
        }
        return runs.stream()
                .filter(run -> run.get(0).distanceTo(run.get(run.size() - 1)) < WIDEST_LEGS)
                // The beams end on a leg's near side.
                .map(run -> Point.mean(run).facing(robot.position()).ahead(-0.04, 0))
                .toList();
    }
}
