package dev.rowan.internal.yaml;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class YamlListsTest {
    private static final YamlLists.Item NEW = new YamlLists.Item(-1, false, "{name: c}");

    @ParameterizedTest
    @CsvSource(delimiter = '|', ignoreLeadingAndTrailingWhitespace = true, textBlock = """
    k: 1                                                 | k: 1~l:~  - {name: c}~
    l: # none~k: 1                                       | l: # none~  - {name: c}~k: 1
    l: [] # none~k: 1                                    | l: # none~  - {name: c}~k: 1
    k: 🏠~l:~- name: a # gone~  x: 1~# about k2~k2: 2    | k: 🏠~l:~- {name: c}~# about k2~k2: 2
    """)
    void aListIsMadeOrReplacedWhereItStands(String before, String after) {
        assertThat(YamlLists.with(before.replace('~', '\n'), "l", List.of(NEW))).isEqualTo(after.replace('~', '\n'));
    }

    @Test
    void onlyTheLinesOfChangedItemsChange() {
        String text =
                "l:\n    # first\n    - name:  a   # stays\n      x: 1\n    - {name: b}  # moves\n\n# next\nk: 1\n";
        assertThat(YamlLists.with(
                        text,
                        "l",
                        List.of(
                                new YamlLists.Item(0, true, "{name: a, x: 1}"),
                                new YamlLists.Item(1, false, "{name: B}"),
                                NEW)))
                .isEqualTo(text.replace("b}  # moves", "B}  # moves\n    - {name: c}"));
    }
}
