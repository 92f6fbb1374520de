package dev.rowan.internal.tracking;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.robot.Laser;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The people in view, and which of them is the robot's companion. A checkpoint keeps what the companion wears. */
public final class People {
    public static final ValueType<People> TYPE = ValueType.of("people", People.class);
    public static final Port<People> PORT =
            Port.input("people", TYPE, "The people in view, from TrackPeople.").orElse("{people}");
    private static final double SAME_CLOTHES = 0.85;
    /** Until the camera can check, a track that appears this soon and this near is taken for the companion. */
    private static final double REJOIN_SECONDS = 1.5;

    private static final double REJOIN_METRES = 0.6;

    /** What a checkpoint holds. */
    public record Saved(@Nullable Clothes clothes, @Nullable Pose lastSeen) {}

    /** One person, for the map. */
    public record Shown(Point position, boolean companion) {}

    private final LegTracks tracks = new LegTracks();
    private LegTracks.@Nullable Track companion;
    private @Nullable Clothes clothes;
    private volatile @Nullable Pose lastSeen;
    private Point restingAt = new Point(Double.MAX_VALUE, 0);
    private double seconds;
    private double seenAt = Double.NEGATIVE_INFINITY;
    private double movedAt;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public People(Saved saved) {
        clothes = saved.clothes();
        lastSeen = saved.lastSeen();
    }

    @JsonValue
    public Saved saved() {
        return new Saved(clothes, lastSeen);
    }

    public void add(Laser.Scan scan, Pose robot, FloorPlan plan) {
        List<LegTracks.Track> before = List.copyOf(tracks.all());
        tracks.add(scan, robot, plan);
        seconds = scan.nanos() / 1e9;
        Pose last = lastSeen;
        if (companion == null || !tracks.all().contains(companion)) {
            companion = tracks.all().stream()
                    .filter(track -> !before.contains(track)
                            && last != null
                            && seconds - seenAt < REJOIN_SECONDS
                            && track.position().distanceTo(last.position()) < REJOIN_METRES)
                    .findFirst()
                    .orElse(null);
        }
        Optional.ofNullable(companion).ifPresent(this::see);
    }

    private void see(LegTracks.Track track) {
        Pose last = lastSeen;
        boolean walking = track.speed() > 0.15;
        lastSeen = new Pose(
                track.position().x(),
                track.position().y(),
                (walking || last == null)
                        ? Math.atan2(track.velocity().y(), track.velocity().x())
                        : last.yaw());
        track.person = true;
        if (track.position().distanceTo(restingAt) > 0.3 || seconds - seenAt > REJOIN_SECONDS) {
            restingAt = track.position();
            movedAt = seconds;
        }
        seenAt = seconds;
    }

    /** Takes the camera's word on one track. */
    public void add(LegTracks.Track track, Clothes seen) {
        track.person |= seen.tall();
        if (track.equals(companion) && clothes == null) {
            clothes = seen;
        }
        if (clothes == null || !tracks.all().contains(track)) {
            return;
        }
        boolean matches = clothes.likeness(seen) >= SAME_CLOTHES;
        track.mismatches = matches ? 0 : track.mismatches + 1;
        if (track.equals(companion) && track.mismatches > 1) {
            companion = null;
        } else if (matches && track.person && (companion == null || companion.mismatches > 0)) {
            companion = track;
            see(track);
        }
    }

    public List<LegTracks.Track> tracks() {
        return List.copyOf(tracks.all());
    }

    /** Makes the person who is nearest to a point the companion, if anyone is near enough. */
    public boolean choose(Point near, double metres) {
        companion = tracks.all().stream()
                .filter(track -> track.person && track.position().distanceTo(near) <= metres)
                .min(Comparator.comparingDouble(track -> track.position().distanceTo(near)))
                .orElse(null);
        clothes = null;
        Optional.ofNullable(companion).ifPresent(this::see);
        return companion != null;
    }

    public boolean seesCompanion() {
        return companion != null;
    }

    /** Where the companion is or was last seen, and which way they were going. Any thread may ask. */
    public Optional<Pose> lastSeen() {
        return Optional.ofNullable(lastSeen);
    }

    /** How long the companion has been standing in view. */
    public double restingSeconds() {
        return seconds - movedAt;
    }

    public List<Shown> shown() {
        return tracks.all().stream()
                .filter(track -> track.person)
                .map(track -> new Shown(track.position().rounded(), track.equals(companion)))
                .toList();
    }

    @Override
    public String toString() {
        return shown().size() + " in view" + (companion == null ? "" : ", with the companion");
    }
}
