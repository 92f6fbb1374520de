package dev.rowan.internal.search;

import dev.rowan.internal.map.Point;
import dev.rowan.internal.perception.FaceSpotter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** The faces that a search has seen. Sightings within half a metre of each other are one face. */
public final class FaceTracks {
    private static final double SAME_FACE_METRES = 0.5;

    /** One face on the map. */
    public record Track(Point position, int sightings, boolean settled) {}

    private final List<Track> tracks = new ArrayList<>();

    public void add(List<FaceSpotter.Sighting> sightings) {
        for (FaceSpotter.Sighting sighting : sightings) {
            Track known = near(sighting.position(), SAME_FACE_METRES).orElse(new Track(sighting.position(), 0, false));
            tracks.remove(known);
            tracks.add(new Track(
                    known.position().towards(sighting.position(), 1.0 / (known.sightings() + 1)),
                    known.sightings() + 1,
                    known.settled()));
        }
    }

    public Optional<Track> near(Point point, double metres) {
        return tracks.stream()
                .filter(track -> track.position().distanceTo(point) < metres)
                .min(Comparator.comparingDouble(track -> track.position().distanceTo(point)));
    }

    void settle(Point point) {
        tracks.replaceAll(track -> track.position().distanceTo(point) < SAME_FACE_METRES
                ? new Track(track.position(), track.sightings(), true)
                : track);
    }

    public List<Track> all() {
        return List.copyOf(tracks);
    }
}
