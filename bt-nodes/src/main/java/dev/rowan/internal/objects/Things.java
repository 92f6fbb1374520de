package dev.rowan.internal.objects;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.rowan.bt.Port;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.perception.Pairing;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The objects found so far. Sightings of one kind near each other are one object, which counts once it has had a few. */
public final class Things {
    public static final ValueType<Things> TYPE = ValueType.of("objects", Things.class);
    public static final Port<Things> PORT =
            Port.input("objects", TYPE, "The objects found, from WatchObjects.").orElse("{objects}");
    private static final double SAME_THING_METRES = 0.4;
    private static final int ACCEPT_SIGHTINGS = 2;
    private static final int MOST_SIGHTINGS = 25;

    /** The sightings of one object. */
    public record Group(List<Thing> sightings, boolean rejected) {
        Thing merged() {
            Point centre = Point.mean(sightings.stream()
                            .map(seen -> seen.pose().position())
                            .toList())
                    .rounded();
            Point facing = Point.mean(sightings.stream()
                    .map(seen -> new Pose(0, 0, seen.yaw()).ahead(1, 0))
                    .toList());
            Point rest = new Point(
                            Math.atan2(facing.y(), facing.x()),
                            sightings.stream()
                                    .mapToDouble(Thing::height)
                                    .average()
                                    .orElse(0))
                    .rounded();
            return new Thing(
                    sightings.get(0).kind(),
                    Palette.commonest(sightings.stream().map(Thing::colour).toList()),
                    Palette.commonest(sightings.stream().map(Thing::hair).toList()),
                    centre.x(),
                    centre.y(),
                    rest.x(),
                    rest.y());
        }
    }

    private final List<Group> groups;
    private List<Thing> merged;

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public Things(List<Group> groups) {
        this.groups = new ArrayList<>(groups);
        merged = groups.stream().map(Group::merged).toList();
    }

    @JsonValue
    public List<Group> saved() {
        return groups;
    }

    /** Takes the objects of one image. */
    public void add(List<Thing> seen) {
        int[] pairs = Pairing.of(seen, merged, Things::distance, SAME_THING_METRES);
        for (int i = 0; i < pairs.length; i++) {
            if (pairs[i] == Pairing.NONE) {
                groups.add(new Group(List.of(seen.get(i)), false));
            } else if (groups.get(pairs[i]).sightings().size() < MOST_SIGHTINGS) {
                Group known = groups.get(pairs[i]);
                groups.set(
                        pairs[i],
                        new Group(
                                Stream.concat(known.sightings().stream(), Stream.of(seen.get(i)))
                                        .toList(),
                                known.rejected()));
            }
        }
        merged = groups.stream().map(Group::merged).toList();
    }

    private static double distance(Thing one, Thing other) {
        // Two portraits may hang back to back on one wall.
        boolean alike = one.kind().equals(other.kind())
                && (!one.kind().equals("portrait") || Math.cos(one.yaw() - other.yaw()) > 0);
        return alike ? one.pose().position().distanceTo(other.pose().position()) : Double.POSITIVE_INFINITY;
    }

    public List<Thing> accepted(boolean evenRejected) {
        return IntStream.range(0, groups.size())
                .filter(i -> groups.get(i).sightings().size() >= ACCEPT_SIGHTINGS
                        && (evenRejected || !groups.get(i).rejected()))
                .mapToObj(merged::get)
                .toList();
    }

    public void reject(Thing thing) {
        groups.replaceAll(group ->
                distance(group.merged(), thing) < SAME_THING_METRES ? new Group(group.sightings(), true) : group);
    }

    @Override
    public String toString() {
        return accepted(true).size() + " objects";
    }
}
