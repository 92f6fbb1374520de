package dev.rowan.internal.cli.running;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.bt.Clock;
import dev.rowan.internal.findings.Outcome;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.value.Json;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Keeps the reports of a run that has no database. */
public final class LocalReports implements Reporter {
    /** A finding, with the time at which it was made. */
    record Finding(double seconds, String kind, JsonNode details) {}

    private final Clock clock;
    private final PhotoFolder photos;
    private final ObjectNode result = Json.object();
    private final List<Finding> findings = new ArrayList<>();
    private final Map<String, Double> photoSeconds = new HashMap<>();
    private @Nullable Double firstAlertSeconds;

    LocalReports(Clock clock, PhotoFolder photos) {
        this.clock = clock;
        this.photos = photos;
    }

    public ObjectNode reported() {
        return result;
    }

    List<Finding> findings() {
        return findings;
    }

    /** When the result first held something that a database would raise an alert for. */
    public @Nullable Double firstAlertSeconds() {
        return firstAlertSeconds;
    }

    public Optional<Double> secondsAtPhoto(String name) {
        return Optional.ofNullable(photoSeconds.get(name));
    }

    @Override
    public void progress(int percent) {}

    @Override
    public void result(Map<String, ? extends @Nullable Object> fields) {
        fields.forEach((key, value) -> result.set(key, Json.tree(value)));
        boolean alerts = !result.path("outcome").asText(Outcome.OK).equals(Outcome.OK) || result.hasNonNull("alert");
        if (alerts && firstAlertSeconds == null) {
            firstAlertSeconds = clock.seconds();
        }
    }

    @Override
    public void finding(String kind, Object details) {
        findings.add(new Finding(clock.seconds(), kind, Json.tree(details)));
    }

    @Override
    public String photo(String label, byte[] jpeg, Object details) {
        findings.add(new Finding(clock.seconds(), "photo:" + label, Json.tree(details)));
        String name =
                photos.store(Reporter.photoName(label, String.valueOf(findings.size())), jpeg, Json.tree(details));
        photoSeconds.put(name, clock.seconds());
        return name;
    }
}
