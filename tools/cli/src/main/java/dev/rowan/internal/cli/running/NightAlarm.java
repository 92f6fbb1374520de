package dev.rowan.internal.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.hub.Hub;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Roster;
import dev.rowan.internal.hub.config.Sensor;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.LocalTime;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** Plays the home's part in the demo: it describes the rooms, and sends the bed sensor's messages. They go straight to the hub, so no broker is needed. */
public final class NightAlarm {
    public static final String HOME = "demo flat";
    private static final String BED = "zigbee2mqtt/bed";
    private static final String ROW = """
            SELECT row_to_json(t) FROM (
                SELECT id, mission, params, priority, state, robot, percent, result, created_at, started_at, finished_at
                FROM rowan.tasks WHERE cause = 'bed_exit' AND finished_at IS NOT NULL ORDER BY id LIMIT 1) t""";

    private final Database database;
    private final Journal journal;

    public NightAlarm(Database database, Journal journal) {
        this.database = database;
        this.journal = journal;
    }

    public static HubConfig hubFile() {
        Roster nobody = new Roster(List.of(), null);
        Sensor bed = new Sensor(
                BED,
                "occupancy",
                Map.of("false", "bed_exit", "true", "bed_return"),
                Sensor.Mode.STATE,
                Json.tree(Map.of("name", "Ada")),
                null,
                null,
                Sensor.Scale.NONE,
                "the demo");
        HubConfig.Home flat = new HubConfig.Home(
                HOME,
                new HubConfig.Past(null, false),
                null,
                nobody,
                List.of(new HubConfig.Resident("Ada", null)),
                List.of(bed),
                List.of(),
                LocalTime.MIN,
                LocalTime.MIN);
        return new HubConfig(
                null,
                "",
                null,
                null,
                null,
                "",
                nobody,
                List.of(flat),
                List.of(),
                null,
                HubConfig.USUAL_ARRIVAL,
                List.of());
    }

    public void raise(Hub hub, Map<String, Object> home, double delaySeconds) throws SQLException {
        database.call(
                "INSERT INTO rowan.home_places (home, name, x, y, yaw, prior, outline) SELECT ?, name, x, y, yaw, prior, outline "
                        + "FROM jsonb_populate_recordset(NULL::rowan.places, ?::jsonb) ON CONFLICT DO NOTHING",
                HOME,
                Json.tree(home.getOrDefault("places", List.of())).toString());
        database.call("UPDATE rowan.rules SET delay = make_interval(secs => ?) WHERE event = 'bed_exit'", delaySeconds);
        String message = "{\"occupancy\": false, \"battery\": 87}";
        journal.tell("sensor", BED + " " + message);
        journal.tell(
                "event",
                "bed_exit: the resident has left the bed; the rule waits " + Conversions.toText(delaySeconds)
                        + " s for bed_return");
        hub.accept(BED, message);
    }

    /** Waits for the task to end, and gives its row. The database will not outlast the demo, so its photos are copied out. */
    public JsonNode awaitRow(PhotoFolder photos) {
        try (Connection connection = database.connect()) {
            Optional<String> found = Optional.empty();
            while (found.isEmpty()) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(100));
                found = Database.call(connection, ROW);
            }
            ObjectNode row = (ObjectNode) Json.parse(found.get());
            long id = row.path("id").asLong();
            ArrayNode files = row.putArray("photo_files");
            for (JsonNode name : row.path("result").path("photos")) {
                JsonNode photo = Json.parse(Database.call(
                                connection,
                                "SELECT jsonb_build_object('jpeg', encode(jpeg, 'base64'), 'pose', details) FROM rowan.photos WHERE task_id = ? AND name = ?",
                                id,
                                name.asText())
                        .orElseThrow());
                files.add(photos.store(
                        name.asText(),
                        Base64.getMimeDecoder().decode(photo.path("jpeg").asText()),
                        photo.path("pose")));
            }
            Database.call(connection, "SELECT string_agg(reason, '; ') FROM rowan.alerts WHERE task_id = ?", id)
                    .ifPresent(reasons -> journal.tell("alert", "rowan.alerts now shows a carer: " + reasons));
            return row;
        } catch (SQLException e) {
            throw database.unusable(e);
        }
    }
}
