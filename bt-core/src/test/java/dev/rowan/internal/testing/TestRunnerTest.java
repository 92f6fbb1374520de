package dev.rowan.internal.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Xml;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.xml.XmlElement;
import dev.rowan.internal.xml.XmlReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestRunnerTest {
    @TempDir
    Path folder;

    private TestReport run(String fields) throws IOException {
        Files.writeString(folder.resolve("m.xml"), Xml.tree("<Fallback>\n<A _post='n := 1'/>\n<B/></Fallback>"));
        Files.writeString(
                folder.resolve("m.test.yaml"),
                "tests:\n- {name: a <test>, mission: m.xml, stubs: {A: SUCCESS, B: RUNNING}, " + fields + "}");
        return TestReport.of(TestFiles.read(folder, MissionLoader.strict(NodeCatalog.builtIn())));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            ticks: ['A=SUCCESS -> SUCCESS', 'B=RUNNING -> RUNNING'] => tick 2: expected "B=RUNNING -> RUNNING" but got "A=SUCCESS -> SUCCESS"
            status: FAILURE => expected FAILURE but the mission ended with SUCCESS
            expect: {n: 2} => expected n to be 2 but it is 1
            result: {n: 1} => has no value
            visits: [A, B] => 'B' was not visited after 'A'
            never: [A] => 'A' was visited
            never: [Falback] => did you mean 'Fallback'?
            ticks: [dance] => a line of ticks is
            """)
    void everyCheckCanFail(String fields, String difference) throws IOException {
        assertThat(run(fields).failures())
                .singleElement()
                .extracting(TestReport.Outcome::difference)
                .asString()
                .contains("m.test.yaml:2: ")
                .contains(difference);
    }

    @Test
    void reportsTheNodesThatNoTestTicked() throws IOException {
        assertThat(run("expect: {n: 1.0}").coverage())
                .containsExactly(new Coverage.OfFile(folder.resolve("m.xml").toString(), 2, 3, List.of("B (line 3)")));
    }

    @Test
    void refusesAMistypedKeyAndATestWithoutChecks() {
        assertThatThrownBy(() -> run("expct: {n: 2}")).hasMessageContaining("did you mean 'expect'?");
        assertThatThrownBy(() -> run("ticks: []")).hasMessageContaining("checks nothing");
    }

    @Test
    void namesANoBreakSpaceThatSpoilsTheYaml() throws IOException {
        Files.writeString(
                folder.resolve("m.test.yaml"), "tests:\n- name: a\n\u00a0 mission: m.xml\n  status: SUCCESS\n");

        assertThatThrownBy(() -> TestFiles.read(folder, MissionLoader.strict(NodeCatalog.builtIn())))
                .hasMessageContaining("line 3 has a no-break space");
    }

    @Test
    void writesJunitXml() throws IOException {
        XmlElement suite =
                XmlReader.read(new SourceText(folder, run("status: FAILURE").toJunitXml()));

        assertThat(suite.attributes()).containsEntry("failures", "1");
        assertThat(suite.children().get(0).attributes()).containsEntry("name", "a <test>");
        assertThat(suite.descendants().get(1).text()).contains("expected FAILURE");
    }
}
