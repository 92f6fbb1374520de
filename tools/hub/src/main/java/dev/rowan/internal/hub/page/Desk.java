package dev.rowan.internal.hub.page;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.messages.Emergencies;
import dev.rowan.internal.hub.messages.Notice;
import dev.rowan.internal.hub.store.Store;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.web.Account;
import java.time.Instant;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Alerts as the pages see them: the database's, and those that the hub has raised by itself. */
public final class Desk implements AutoCloseable {
    /** Keeps a reading for the database. */
    public interface Keeper {
        void keep(JsonNode readings) throws InterruptedException;
    }

    private final Store store;
    private final Emergencies emergencies;
    private final Keeper keeper;
    private final BooleanSupplier databaseUp;
    private final Runnable onChange;

    public Desk(Store store, Emergencies emergencies, Keeper keeper, BooleanSupplier databaseUp, Runnable onChange) {
        this.store = store;
        this.emergencies = emergencies;
        this.keeper = keeper;
        this.databaseUp = databaseUp;
        this.onChange = onChange;
    }

    /** Without the database it is marked as partial. */
    ObjectNode board(Account carer, String search) throws Store.Failure {
        ObjectNode board = databaseUp.getAsBoolean()
                ? (ObjectNode) store.board(carer.scope(), search)
                : Json.object().put("partial", true).put("now", Instant.now().toString());
        emergencies.open().stream()
                .filter(alert -> carer.mayReach(alert.path("home").asText())
                        || !alert.path("urgent").asBoolean())
                .forEach(alert -> board.withArrayProperty("alerts").insert(0, alert));
        board.withArrayProperty("alerts").forEach(Desk::addHeadline);
        board.withArrayProperty("homes").forEach(home -> home.path("past").forEach(Desk::addHeadline));
        return board;
    }

    private static JsonNode addHeadline(JsonNode alert) {
        if (alert.has("cause") && !alert.path("cause").asText().equals("sos")) {
            ((ObjectNode) alert).put("why", Notice.why(alert.path("cause").asText()));
        }
        return ((ObjectNode) alert)
                .put("headline", Notice.headline(alert.path("kind").asText()));
    }

    Optional<JsonNode> alert(Account carer, long id) throws Store.Failure {
        return (id < 0
                        ? emergencies.open().stream()
                                .filter(alert -> alert.path("id").asLong() == id)
                                .findFirst()
                        : Optional.of(store.alert(id)))
                .filter(alert ->
                        alert.isObject() && carer.mayReach(alert.path("home").asText()));
    }

    Optional<JsonNode> alertOfLink(String token) throws Store.Failure {
        Optional<JsonNode> own = emergencies.alertOfLink(token);
        return (own.isPresent() ? own : Optional.of(store.alertOfLink(token)).filter(JsonNode::isObject))
                .map(Desk::addHeadline);
    }

    void acknowledge(JsonNode alert, String who) throws Store.Failure, InterruptedException {
        Optional<JsonNode> reading = emergencies.acknowledge(alert.path("id").asLong(), who);
        if (reading.isPresent()) {
            keeper.keep(Json.MAPPER.createArrayNode().add(reading.get()));
        } else {
            store.acknowledge(alert.path("id").asLong(), who);
        }
        onChange.run();
    }

    void testAlarm(String home, String who) throws Store.Failure {
        store.testAlarm(home, who);
        onChange.run();
    }

    Store store() {
        return store;
    }

    @Override
    public void close() {
        store.close();
    }
}
