package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.value.Json;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One process's calls as a robot, on the connection of its heartbeat. One thread uses it. */
final class Session {
    private static final String REPORT = "SELECT rowan.robot_report(?, ?::jsonb)";

    /** The missions that a robot can run, and what is wrong with the other files, as JSON. */
    record Offer(String missions, String problems) {
        static Offer of(Map<String, LoadedMission> missions, Map<String, String> problems) {
            ObjectNode offers = Json.object();
            missions.forEach((name, mission) -> offers.putObject(name)
                    .put("version", mission.fingerprint())
                    .set("parameters", mission.signature().describe()));
            return new Offer(offers.toString(), Database.storable(Json.tree(problems)));
        }
    }

    private final Database database;
    private final String robot;
    private final UUID id = UUID.randomUUID();
    private Connection connection;
    private @Nullable Offer offered;
    private @Nullable String sentPlan;
    private Optional<String> sentDoing = Optional.empty();

    Session(Database database, String robot) throws SQLException {
        this.database = database;
        this.robot = robot;
        connection = database.connect();
    }

    /** Registers the robot, which only counts once it is {@linkplain #confirm confirmed}. Gives the database's id. */
    String register(@Nullable String home) throws SQLException {
        connection.setAutoCommit(false);
        return register(false, home);
    }

    private String register(boolean returning, @Nullable String home) throws SQLException {
        return Database.call(connection, "SELECT rowan.robot_register(?, ?, ?, ?)", robot, id, returning, home)
                .orElseThrow();
    }

    void confirm() throws SQLException {
        connection.setAutoCommit(true);
    }

    /** For a database that no longer knows this session. It will be sent the offer and the plan again. */
    void registerAgain(String home) throws SQLException {
        register(true, home);
        offered = null;
        sentPlan = null;
        sentDoing = Optional.empty();
    }

    String home() throws SQLException {
        return Database.call(connection, "SELECT rowan.robot_home(?)", id).orElseThrow();
    }

    String channelOf(String home) throws SQLException {
        return Database.call(connection, "SELECT rowan.channel_of(?)", home).orElseThrow();
    }

    /** Gives back the tasks that an earlier process died with. */
    void recover() throws SQLException {
        Database.call(connection, "SELECT rowan.robot_recover(?)", id);
    }

    /** Does nothing if the database has it already. */
    void offer(Offer offer) throws SQLException {
        if (!offer.equals(offered)) {
            Database.call(
                    connection,
                    "SELECT rowan.robot_offer(?, ?::jsonb, ?::jsonb)",
                    id,
                    offer.missions(),
                    offer.problems());
            offered = offer;
        }
    }

    /** Each plan is tried once, since a picture must never keep the link from its work. */
    void showPlan(@Nullable String plan) throws SQLException {
        if (plan != null && !plan.equals(sentPlan)) {
            sentPlan = plan;
            Database.call(connection, "SELECT rowan.robot_plan(?, ?::jsonb)", id, plan);
        }
    }

    void showDoing(Optional<String> mission) throws SQLException {
        if (!mission.equals(sentDoing)) {
            Database.call(connection, "SELECT rowan.robot_doing(?, ?)", id, mission.orElse(null));
            sentDoing = mission;
        }
    }

    void report(JsonNode report) throws SQLException {
        Database.call(connection, REPORT, id, Database.storable(report));
    }

    /** Sends reports over another connection. Any thread may use it. */
    Outbox.Sender senderOn(Line line) {
        return report -> line.call(REPORT, id, Database.storable(report));
    }

    /**
     * The heartbeat.
     *
     * @param newToken under which to take a task, or null to take none
     */
    JsonNode sync(List<HeldTask> held, @Nullable UUID newToken, String factsHash, OptionalDouble charge)
            throws SQLException {
        return Json.parse(Database.call(
                        connection,
                        "SELECT rowan.robot_sync(?, ?::uuid[], ?::integer, ?::integer, ?::uuid, ?, ?::real)",
                        id,
                        held.stream().map(HeldTask::token).collect(Collectors.joining(",", "{", "}")),
                        topPriority(held.stream()),
                        topPriority(held.stream().filter(task -> task.order().kind() != Task.Kind.DEFERRING)),
                        newToken,
                        factsHash,
                        charge.stream().boxed().findFirst().orElse(null))
                .orElseThrow());
    }

    private static @Nullable Integer topPriority(Stream<HeldTask> tasks) {
        return tasks.map(task -> task.order().priority())
                .max(Comparator.naturalOrder())
                .orElse(null);
    }

    TaskDesk desk() {
        return new TaskDesk(database, robot, id);
    }

    void reconnectIfClosed() throws SQLException {
        if (connection.isClosed()) {
            connection = database.connect();
        }
    }

    void hangUp() {
        Listener.abort(connection);
    }
}
