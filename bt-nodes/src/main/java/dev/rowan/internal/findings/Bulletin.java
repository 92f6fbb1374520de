package dev.rowan.internal.findings;

import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Place;
import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The people of a search as fields of its result. */
public final class Bulletin {
    private Bulletin() {}

    /** This is slow, so call it in the background. */
    public static Map<Point, String> roomsOf(List<Found> people, List<Place> places, FloorPlan plan) {
        return roomsAt(people.stream().map(Found::position).toList(), places, plan);
    }

    /** The same for any spots. */
    public static Map<Point, String> roomsAt(List<Point> spots, List<Place> places, FloorPlan plan) {
        Map<Point, String> rooms = new HashMap<>();
        spots.forEach(spot -> Place.roomAt(spot, places, plan).ifPresent(room -> rooms.put(spot, room)));
        return rooms;
    }

    /** While the search goes on, there is an outcome only if it is bad. */
    public static Map<String, @Nullable Object> interim(List<Found> people, Map<Point, String> rooms) {
        return (people.isEmpty() || people.get(0).outcome().equals(Outcome.OK))
                ? Collections.singletonMap("people", entries(people, rooms))
                : of(people.get(0).outcome(), people, rooms, List.of());
    }

    /** The position, the room and the name are those of the first person, unless the outcome is that nobody was found. */
    public static Map<String, @Nullable Object> of(
            String outcome, List<Found> people, Map<Point, String> rooms, List<String> otherPhotos) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("outcome", outcome);
        putWhere(fields, people.stream().findFirst().filter(first -> !outcome.equals(Outcome.NOT_FOUND)), rooms);
        fields.put("people", entries(people, rooms));
        fields.put(
                "photos",
                Stream.concat(
                                people.stream().flatMap(person -> Stream.ofNullable(person.photo())),
                                otherPhotos.stream())
                        .distinct()
                        .toList());
        return fields;
    }

    private static void putWhere(
            Map<String, @Nullable Object> fields, Optional<Found> person, Map<Point, String> rooms) {
        Optional<Point> where = person.map(Found::position);
        fields.put("x", where.map(point -> point.rounded().x()).orElse(null));
        fields.put("y", where.map(point -> point.rounded().y()).orElse(null));
        fields.put("room", where.map(rooms::get).orElse(null));
        fields.put("name", person.map(Found::name).orElse(null));
        fields.put(
                "heard",
                person.map(Found::words).filter(words -> !words.isEmpty()).orElse(null));
    }

    private static List<Map<String, @Nullable Object>> entries(List<Found> people, Map<Point, String> rooms) {
        List<Map<String, @Nullable Object>> entries = new ArrayList<>();
        for (Found person : people) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            fields.put("outcome", person.outcome());
            putWhere(fields, Optional.of(person), rooms);
            fields.put("by", person.by().name().toLowerCase(Locale.ROOT));
            fields.put("on_floor", person.onFloor());
            fields.put("photo", person.photo());
            fields.put("note", person.note());
            entries.add(fields);
        }
        return entries;
    }
}
