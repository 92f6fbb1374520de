package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.text.BadInput;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One home's places and hotspots, read and replaced as a whole. */
public record HomePlaces(Database database, @Nullable String home) {
    private static final String READ = """
    SELECT jsonb_build_object(
      'places', (SELECT coalesce(jsonb_agg(to_jsonb(p) - 'home' ORDER BY p.name), '[]') FROM rowan.home_places p WHERE p.home = here),
      'hotspots', (SELECT coalesce(jsonb_agg(to_jsonb(h) - 'home' ORDER BY h.name), '[]') FROM rowan.home_hotspots h WHERE h.home = here))
    FROM rowan.home_for(?::text) here""";

    /** An object with the two lists, as text that is the same for as long as they are. */
    public String read() {
        try {
            return database.call(READ, home).orElseThrow();
        } catch (SQLException e) {
            throw database.unusable(e);
        }
    }

    /** Refuses if they are no longer as they were read. A robot never sees a half of the change. */
    public void replace(String asRead, JsonNode lists) {
        try (Connection connection = database.connect()) {
            connection.setAutoCommit(false);
            Database.call(connection, "LOCK TABLE rowan.home_places, rowan.home_hotspots IN SHARE ROW EXCLUSIVE MODE");
            if (!Database.call(connection, READ, home).orElseThrow().equals(asRead)) {
                throw new BadInput("the places in the database have changed, so these were not saved; open it again");
            }
            for (String list : List.of("places", "hotspots")) {
                String table = "rowan.home_" + list;
                Database.call(connection, "DELETE FROM " + table + " WHERE home = rowan.home_for(?::text)", home);
                Database.call(
                        connection,
                        "INSERT INTO " + table
                                + " SELECT r.* FROM jsonb_array_elements(?::jsonb) item, jsonb_populate_record(NULL::"
                                + table + ", item || jsonb_build_object('home', rowan.home_for(?::text))) r",
                        Database.storable(lists.path(list)),
                        home);
            }
            connection.commit();
        } catch (SQLException e) {
            throw database.unusable(e);
        }
    }
}
