package dev.rowan.internal.hub.store;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.db.Database;
import dev.rowan.internal.db.Line;
import dev.rowan.internal.hub.config.HubConfig;
import dev.rowan.internal.hub.config.Rules;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Beat;
import dev.rowan.internal.hub.model.Board;
import dev.rowan.internal.hub.model.Delivery;
import dev.rowan.internal.hub.model.Fault;
import dev.rowan.internal.hub.model.Incident;
import dev.rowan.internal.hub.model.Link;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.hub.model.Step;
import dev.rowan.internal.value.Json;
import java.sql.SQLException;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One connection's worth of calls. Each part of the hub has its own, so that none waits for another. */
public final class Store implements AutoCloseable {
    private static final String HOMES = "nullif(ARRAY(SELECT jsonb_array_elements_text(?::jsonb)), '{}')";
    /** The database did not do what was asked. */
    public static final class Failure extends Exception {
        private final boolean refusal;
        private final boolean outage;

        private Failure(SQLException cause) {
            super(Database.reason(cause), cause);
            outage = Database.isOutage(cause);
            refusal = Database.isRefusal(cause)
                    || Objects.requireNonNullElse(cause.getSQLState(), "").matches("(RW|P0).*");
        }

        /** Whether it is there, and objects to what was sent. */
        public boolean isRefusal() {
            return refusal;
        }

        public boolean isOutage() {
            return outage;
        }
    }

    /** A claimed delivery, with the incident or else the alert that it is about. */
    public record Due(Delivery delivery, Optional<Incident> incident, Optional<Alert> alert) {
        private static List<Due> allIn(JsonNode list) {
            return list.valueStream()
                    .map(due -> new Due(
                            Records.read(due, Delivery.class),
                            Records.find(due.path("incident"), Incident.class),
                            Records.find(due.path("alert"), Alert.class)))
                    .toList();
        }
    }

    /** An incident that is not closed. It is left out if its stamp was known. */
    public record Live(long id, String stamp, @Nullable Incident incident) {}

    /** Why a file cannot be put into service, and whether that may pass as other hubs end or change theirs. */
    public record Objection(String reason, boolean mayPass) {}

    private final Line line;

    public Store(Database database) {
        line = new Line(database);
    }

    private JsonNode json(String call, @Nullable Object... values) throws Failure {
        return text("to_jsonb(rowan." + call + ")", values).map(Json::parse).orElse(Json.MAPPER.missingNode());
    }

    private Optional<String> text(String expression, @Nullable Object... values) throws Failure {
        long start = System.nanoTime();
        for (boolean again = false; ; again = true) {
            try {
                return line.call("SELECT " + expression, values);
            } catch (SQLException e) {
                // A connection that broke while it was idle fails at once, although the database may be back.
                if (again || !Database.isOutage(e) || System.nanoTime() - start > TimeUnit.SECONDS.toNanos(1)) {
                    throw new Failure(e);
                }
            }
        }
    }

    /** Brings the tables into line with the file, or says why not. */
    public Optional<Objection> setUp(UUID hub, HubConfig config) throws Failure {
        JsonNode answer = json("hub_setup(?, ?::jsonb)", hub, Setup.of(config).toString());
        return Optional.ofNullable(answer.path("refused").textValue())
                .map(reason -> new Objection(reason, answer.path("may_pass").asBoolean()));
    }

    /** Gives nothing if the hub has to set up again. */
    public Optional<Beat> beat(UUID hub, String link, Duration down) throws Failure {
        return Records.find(
                json("hub_heartbeat(?, ?, ?)", hub, link, (int) Math.min(down.toSeconds(), Integer.MAX_VALUE)),
                Beat.class);
    }

    /** The homes' time zones and the sensors' last states. */
    public JsonNode memory() throws Failure {
        return json("hub_memory()");
    }

    public Rules rules() throws Failure {
        return Records.read(json("hub_rules()"), Rules.class);
    }

    /** Adds the sessions that have ended at this hub, and gives those of all hubs. */
    public List<String> logouts(Set<String> ended) throws Failure {
        return json("hub_logouts(?::jsonb)", Json.tree(ended).toString())
                .valueStream()
                .map(JsonNode::asText)
                .toList();
    }

    /** Gives the deliveries that follow at once. */
    public List<Due> take(JsonNode readings, boolean spooled) throws Failure {
        return Due.allIn(json("hub_take(?::jsonb, ?)", Database.storable(readings), spooled));
    }

    public List<Due> dueDeliveries() throws Failure {
        return Due.allIn(json("hub_due()"));
    }

    public List<Live> live(Map<Long, String> stamps) throws Failure {
        return Records.readAll(json("hub_live(?::jsonb)", Json.tree(stamps).toString()), Live.class);
    }

    public void settle(long delivery, @Nullable String failure) throws Failure {
        text("rowan.hub_settle(?, ?)", delivery, failure == null ? null : failure.replace('\0', ' '));
    }

    public JsonNode lightOrders(List<Long> done) throws Failure {
        return json(
                "hub_lights(?::bigint[])",
                done.stream().map(String::valueOf).collect(Collectors.joining(",", "{", "}")));
    }

    public JsonNode states() throws Failure {
        return json("hub_states()");
    }

    public JsonNode counts() throws Failure {
        return json("hub_counts()");
    }

    /** No homes means all. */
    public Board board(List<String> homes, String search) throws Failure {
        return Records.read(
                json("hub_board(" + HOMES + ", ?)", Json.tree(homes).toString(), search.replace('\0', ' ')),
                Board.class);
    }

    /** Closed incidents, the latest first. */
    public List<Board.Past> history(List<String> homes, int most, int skip) throws Failure {
        return Records.readAll(
                json("hub_history(" + HOMES + ", ?, ?)", Json.tree(homes).toString(), most, skip), Board.Past.class);
    }

    public Optional<Incident> incident(long id) throws Failure {
        return Records.find(json("hub_incident(?)", id), Incident.class);
    }

    public Optional<Fault> fault(long id) throws Failure {
        return Records.find(json("hub_fault(?)", id), Fault.class);
    }

    public Optional<Link> link(String token) throws Failure {
        return Records.find(json("hub_link(?)", token), Link.class);
    }

    public Step.Answer step(long incident, Step step) throws Failure {
        return Records.read(
                json("hub_step(?, ?::jsonb)", incident, Database.storable(Records.write(step))), Step.Answer.class);
    }

    public Optional<byte[]> photo(long task, String name) throws Failure {
        return text("encode(rowan.hub_photo(?, ?), 'base64')", task, name).map(Base64.getMimeDecoder()::decode);
    }

    public void markThing(long task, int suspect) throws Failure {
        text("rowan.mark_thing(?, ?)", task, suspect);
    }

    public JsonNode plan(String home) throws Failure {
        return json("hub_plan(?)", home);
    }

    public void acknowledge(long alert, String who) throws Failure {
        text("rowan.acknowledge(?, ?)", alert, who);
    }

    /** Says whether a robot is on its way. */
    public boolean checkOn(String home) throws Failure {
        return text("rowan.hub_check(?)", home).isPresent();
    }

    public void testAlarm(String home, String who) throws Failure {
        text("rowan.test_alarm(?, ?)", home, who);
    }

    @Override
    public void close() {
        line.close();
    }
}
