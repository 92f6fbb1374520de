package dev.rowan.internal.hub.words;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.hub.model.Alert;
import dev.rowan.internal.hub.model.Records;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Json;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordsTest {
    private static AlertWords words(String json) {
        ObjectNode alert = (ObjectNode)
                Json.parse(
                        "{\"id\": 1, \"home\": \"A\", \"reason\": \"r\", \"urgent\": true, \"raised_at\": \"2026-01-05T02:14:00Z\"}");
        alert.setAll((ObjectNode) Json.parse(json.replace('\'', '"')));
        return new AlertWords(Records.read(alert, Alert.class), new Times(ZoneId.of("UTC"), Instant.now()));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            I fell | Heard: "I fell"
            (unclear) / Help me. / Help me. | Heard: "Help me."
            (unclear) / (unclear) | The robot heard a voice, and could not make out the words.
            (unclear) / (a scream) | Heard: a scream.
            Yes. / No. / No. | ~~
            """)
    void onlySureWordsThatMeanSomethingAreQuoted(String heard, String expected) {
        assertThat(String.join(
                        "",
                        words("{'kind': 'needs_help', 'heard': '" + heard + "'}")
                                .details()))
                .isEqualTo(expected);
    }

    @Test
    void aReportShowsNoCoordinatesAndAUsersBracesStayText() {
        assertThat(words("{'kind': 'reported', 'reason': 'a puddle near (0.3, -5.8) in {room} $1'}")
                        .headline())
                .isEqualTo("A puddle in {room} $1");
        assertThat(words("{'kind': '{kind} $1'}").headline()).isEqualTo("Alarm: {kind} $1");

        AlertWords doubt = words(
                "{'kind': 'reported', 'mission': 'find_person', 'outcome': 'ok', 'heard': 'Yes.', 'reason': 'floor near (0.3, 5.8)'}");
        assertThat(doubt.headline() + doubt.details())
                .isEqualTo(
                        "The robot could not rule everything out[Whoever the robot asked is fine., It could not see all of the home.]");
    }

    @Test
    void everySentenceThatTheCodeNamesIsInTheCatalogue() {
        Pattern inJava = Pattern.compile(
                "\"((?:headline|detail|state|title|message|button|search|robot|sensor|told|fault|time|span|summary|board|home|past|answer)\\.[a-z_.]*[a-z])\"");
        Pattern inScripts = Pattern.compile("say\\('(\\w+)'");
        List<String> keys = UserFiles.under(Path.of("src/main"), ".*\\.(java|js)").stream()
                .flatMap(file -> {
                    String text = UserFiles.text(file).text();
                    return file.toString().endsWith(".js")
                            ? inScripts.matcher(text).results().map(match -> "page." + match.group(1))
                            : inJava.matcher(text).results().map(match -> match.group(1));
                })
                .toList();

        assertThat(keys).hasSizeGreaterThan(100).allMatch(Sentences::has);
    }
}
