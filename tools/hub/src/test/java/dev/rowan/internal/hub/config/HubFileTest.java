package dev.rowan.internal.hub.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.internal.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HubFileTest {
    private static final String BROKER = "mqtt: {url: \"tcp://127.0.0.1\"}\n";

    @TempDir
    Path folder;

    private HubConfig read(String text) throws IOException {
        return HubFile.read(
                Files.writeString(folder.resolve("hub.yaml"), text),
                Map.of("SHORT", "short", "LONG", "a long password"));
    }

    private Sensor sensor(String fields) throws IOException {
        return read(BROKER + "homes: [{name: a, sensors: [{" + fields + "}]}]")
                .homes()
                .get(0)
                .sensors()
                .get(0);
    }

    @Test
    void theFilesInTheDocsAreRight() throws IOException {
        for (String page : List.of("hub.md", "first-alarm.md")) {
            String text = Files.readString(Path.of(System.getProperty("rowan.home"), "docs", page));
            HubConfig config =
                    read(text.substring(text.indexOf("```yaml") + 7, text.indexOf("```", text.indexOf("```yaml") + 7)));
            assertThat(config.homes().get(0).sensors().get(0).events()).as(page).containsEntry("false", "bed_exit");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "on: a, off: b",
                "ON: a, Off: b",
                "true: a, false: b",
                "'True': a, \"FALSE\": b",
                "yes: a, no: b",
                "1: a, 0: b"
            })
    void onAndOffAreReadAsPeopleTypeThem(String events) throws IOException {
        assertThat(sensor("topic: t, events: {" + events + "}").events()).isEqualTo(Map.of("true", "a", "false", "b"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            topic: t, field: action, events: {single: a, double: b} | true
            topic: t/action, events: {single: a, double: b}         | true
            topic: t, events: {emergency: sos}                      | true
            topic: t, events: {on: sos}                             | false
            topic: t, events: {on: sos}, button: yes                | true
            topic: t, events: {open: a, closed: b}                  | false
            """)
    void aButtonIsToldFromAState(String fields, boolean button) throws IOException {
        assertThat(sensor(fields).button()).isEqualTo(button);
    }

    @ParameterizedTest
    @CsvSource({"90s,90", "3m,180", "3 min,180", "1h30m,5400", "1.5 Hours,5400", "2d,172800"})
    void lengthsOfTimeTakeTheirUsualSpellings(String text, long seconds) throws IOException {
        assertThat(sensor("topic: t, silent_after: " + text).silentAfter()).hasSeconds(seconds);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            contcts: []                                                             | did you mean 'contacts'?
            contacts: [{name: a}]                                                   | give ntfy, webhook or mail
            contacts: [{name: a, webhook: "http://h", after: 3}]                    | with its unit
            contacts: [{name: a, ntfy: "http://h"}]                                 | ends in its topic
            contacts: [{name: a, webhook: "http://me:hunter2@h"}]                   | must not hold a login
            contacts: [{name: a, webhook: "h/hunter2"}]                             | starting with https or http
            contacts: [{name: a, webhook: "http://h", token: hunter2}]              | token_env
            contacts: [{name: a, webhook: "http://h", token_env: UNSET}]            | UNSET is not set
            contacts: [{name: a, webhook: "http://h", token_file: missing}]         | no such file
            contacts: [{name: a, mail: a@example.org}]                              | there is no mail server
            mail: {url: "smtp://h", from: "a@example.org, b@example.org"}           | not one e-mail address
            homes: [{name: a}, {name: a}]                                           | given twice
            homes: [{name: a, time_zone: Europe/Berlim}]                            | did you mean 'Europe/Berlin'?
            homes: [{name: a, sensors: [{topic: z/+, fact: f}]}]                    | wildcard
            homes: [{name: a, sensors: [{topic: t}]}]                               | does nothing
            homes: [{name: a, sensors: [{topic: t, events: {on: a, true: b}}]}]     | means the same
            homes: [{name: a, sensors: [{topic: t, fact: f, payload: Ada}]}]        | must be a map
            carers: [{name: a, password_env: LONG, homes: }]                        | homes
            carers: [{name: a, password_env: LONG, homes:flat 1}]                   | space
            contacts: [{name: a, webhook: "http://h", after:3m}]                    | space
            homes: [{name: a, sensors: [{topic: t, events: {false:bed_exit}}]}]     | space
            homes: [{name: a, sensors: [{topic: t, events: {"<200": bed_exit}}]}]   | above: 200
            homes: [{name: a, sensors: [{topic: t, events: {"*": sos}}]}]           | kind: button
            homes: [{name: a, sensors: [{topic: t, kind: bedd}]}]                   | did you mean 'bed'?
            carers: [{name: a, password_env: SHORT}]                                | at least 12 characters
            """)
    void aWrongFileGetsItsLineAndAWayOutAndShowsNoSecret(String line, String advice) {
        assertThatThrownBy(() -> read(BROKER + line))
                .isInstanceOf(BadInput.class)
                .hasMessageContainingAll("hub.yaml:2: ", advice)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void oneHugeListIsRefusedBeforeItIsBuilt() {
        assertThatThrownBy(() -> read("[" + "1,".repeat(1_950_000) + "1]"))
                .isInstanceOf(BadInput.class)
                .hasMessageContaining("limit");
    }
}
