package dev.rowan.internal.speech;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReadingsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            I fell. / I fell / I tell | true
            I fell. / Hotel / I tell | false
            I'll open it / I'll open it / I'll open it | false
            I'll need help | true
            I am ill | true
            """)
    void aCryIsQuotedOnlyIfItsWordsAreSure(String texts, boolean quoted) {
        List<String> all = List.of(texts.split(" / "));
        Readings readings = new Readings(all.stream()
                .map(text -> new Moonshine.Transcript(text, word -> 0))
                .toList());

        assertThat(readings.bearOut(all.get(0), Lexicon.standard())).isEqualTo(quoted);
    }
}
