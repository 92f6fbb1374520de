package dev.rowan.internal.exploration;

import dev.rowan.internal.perception.FaceSpotter;
import dev.rowan.internal.perception.Pairing;
import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The faces that a search has seen, tracked as in Mayr's thesis (2014, sections 4.5.3.2 and 4.5.3.3). */
public final class FaceTracks {
    private static final double SAME_FACE_METRES = 0.5;
    private static final double EXPIRY_SECONDS = 120;

    /** How far the robot has come in asking who a face is. */
    public enum State {
        UNCONFIRMED,
        ASKING,
        CONFIRMED,
        FAILED
    }

    /**
     * One face on the map.
     *
     * @param name the confirmed name, or else the one with the most votes
     * @param settled whether the search has been there and moved on
     */
    public record Track(
            Point position, int sightings, @Nullable String name, State state, boolean settled) {}

    private static final class Tracked {
        final Map<String, Integer> votes = new TreeMap<>();
        Point position;
        double seenAt;
        int sightings;
        State state = State.UNCONFIRMED;
        boolean settled;

        Tracked(Point position) {
            this.position = position;
        }

        List<String> names() {
            return votes.entrySet().stream()
                    .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                    .map(Map.Entry::getKey)
                    .toList();
        }

        Track shown() {
            return new Track(position, sightings, names().stream().findFirst().orElse(null), state, settled);
        }
    }

    private final List<Tracked> tracks = new ArrayList<>();

    /** Takes the faces of one image. */
    public void add(List<FaceSpotter.Sighting> sightings, double seconds) {
        tracks.removeIf(track -> track.state == State.UNCONFIRMED
                && !track.settled
                && track.votes.isEmpty()
                && seconds - track.seenAt > EXPIRY_SECONDS);
        int[] pairs = Pairing.of(
                sightings,
                tracks,
                (sighting, track) -> sighting.position().distanceTo(track.position),
                SAME_FACE_METRES);
        for (int i = 0; i < pairs.length; i++) {
            FaceSpotter.Sighting sighting = sightings.get(i);
            Tracked track = pairs[i] == Pairing.NONE ? start(sighting.position()) : tracks.get(pairs[i]);
            track.position = track.position.towards(sighting.position(), 1.0 / Math.min(5, ++track.sightings));
            track.seenAt = seconds;
            if (sighting.name() != null && track.state != State.CONFIRMED) {
                vote(track, sighting.name());
            }
        }
    }

    private Tracked start(Point position) {
        Tracked track = new Tracked(position);
        tracks.add(track);
        return track;
    }

    /** A person is in one place at a time, so a vote here costs that name one everywhere else. */
    private void vote(Tracked track, String name) {
        track.votes.merge(name, 1, Integer::sum);
        tracks.stream()
                .filter(other -> !other.equals(track) && other.state != State.CONFIRMED)
                .forEach(other -> other.votes.computeIfPresent(name, (same, votes) -> votes > 1 ? votes - 1 : null));
    }

    private Optional<Tracked> nearest(Point point, double metres) {
        return tracks.stream()
                .filter(track -> track.position.distanceTo(point) < metres)
                .min(Comparator.comparingDouble(track -> track.position.distanceTo(point)));
    }

    public Optional<Track> near(Point point, double metres) {
        return nearest(point, metres).map(Tracked::shown);
    }

    /** Marks the person at a point as being asked, and gives the names that their face has votes for, the likeliest first. */
    public List<String> beginAsking(Point point, double metres) {
        Tracked track = nearest(point, metres).orElseGet(() -> start(point));
        track.state = State.ASKING;
        return track.names();
    }

    /** Ends the asking, with the name that the person agreed to or with none. */
    public void endAsking(Point point, double metres, @Nullable String name) {
        Tracked track = nearest(point, metres).orElseGet(() -> start(point));
        track.state = name == null ? State.FAILED : State.CONFIRMED;
        track.settled = true;
        track.votes.clear();
        if (name != null) {
            tracks.forEach(other -> other.votes.remove(name));
            track.votes.put(name, 1);
        }
    }

    void settle(Point point) {
        tracks.stream()
                .filter(track -> track.position.distanceTo(point) < SAME_FACE_METRES)
                .forEach(track -> track.settled = true);
    }

    public List<Track> all() {
        return tracks.stream().map(Tracked::shown).toList();
    }
}
