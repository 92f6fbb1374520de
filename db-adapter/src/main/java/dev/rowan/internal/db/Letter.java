package dev.rowan.internal.db;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A report in the outbox.
 *
 * @param unwritten the report itself, which is only held in memory if the disk would not take it
 * @param alarm the part of it that may raise an alert, as a small report of its own
 * @param addedAt by {@link System#nanoTime}
 */
record Letter(
        Path file,
        String kind,
        String token,
        @Nullable JsonNode unwritten,
        @Nullable JsonNode alarm,
        long addedAt) {
    private static final List<String> ALARMING =
            List.of("outcome", "alert", "name", "room", "x", "y", "heard", "photos");
    private static final int LONGEST_TEXT = 2000;

    static Letter of(Path file, JsonNode report, boolean written) {
        return new Letter(
                file,
                report.path("kind").asText(),
                report.path("token").asText(""),
                written ? null : report,
                alarmIn(report),
                System.nanoTime());
    }

    private static @Nullable JsonNode alarmIn(JsonNode report) {
        JsonNode body = report.path("body");
        if (!report.path("kind").asText().equals("result")
                || (body.path("outcome").asText("ok").equals("ok") && !body.hasNonNull("alert"))) {
            return null;
        }
        ObjectNode alarm = Json.object().setAll((ObjectNode) report);
        ObjectNode brief = alarm.put("kind", "ahead").putObject("body");
        for (String field : ALARMING) {
            JsonNode value = body.path(field);
            if (value.isTextual() && value.asText().length() > LONGEST_TEXT) {
                brief.put(field, value.asText().substring(0, value.asText().offsetByCodePoints(0, LONGEST_TEXT / 2)));
            } else if (!value.isMissingNode()
                    && (value.isTextual() || value.toString().length() <= LONGEST_TEXT)) {
                brief.set(field, value);
            }
        }
        body.path("people")
                .forEach(person -> brief.withArrayProperty("people").addObject().set("outcome", person.get("outcome")));
        return alarm;
    }
}
