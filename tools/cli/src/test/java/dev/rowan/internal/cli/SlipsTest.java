package dev.rowan.internal.cli;

import static dev.rowan.internal.cli.Author.resultOf;
import static dev.rowan.internal.cli.Author.said;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Declare;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeLibrary;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Status;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What authors get wrong, or bring from elsewhere, is read rightly or pointed out. */
class SlipsTest {
    @TempDir
    Path folder;

    private Author author;

    @BeforeEach
    void begin() {
        author = new Author(folder);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <LoopString queue='json:["a","b;c"]' value='{x}'>                   | /a/b;c
        <LoopString queue='a;b' value='{x}'>                                | /a/b
        <LoopInt queue='json:[1, 2]' value='{x}'>                           | /1/2
        <ForEach queue='json:[3, "b"]' value='{x}'>                         | /3/b
        <ForEach queue='json:[]' value='{x}'>                               | ``
        """)
    void aLoopTakesEachElementOfAJsonList(String loop, String seen) {
        Path mission =
                author.mission("<Sequence><Script code=\"s := ''\"/>" + loop + "<Script code=\"s = s .. '/' .. x\"/></"
                        + loop.substring(1, loop.indexOf(' ')) + "><Report key='s' value='{s}'/></Sequence>");
        assertThat(resultOf(mission).path("s").textValue()).isEqualTo(seen);
    }

    @Test
    void aListOfPosesIsDrivenToAndRowsGiveTheirFields() {
        Path mission = author.mission("""
            <Sequence>
              <ForEach queue='json:[{"x": 2.2, "y": 3.5, "yaw": 0}, "4;3.5;0"]' value='{pose}'><GoTo goal='{pose}'/></ForEach>
              <WhereAmI pose='{here}'/><Report key='here' value='{here}'/>
              <ForEach queue='json:[{"drug": "aspirin"}]' value='{row}'><GetField from='{row}' field='drug' value='{drug}'/></ForEach>
              <Report key='drug' value='{drug}'/>
            </Sequence>""");
        JsonNode result = resultOf(mission);
        assertThat(result.at("/here/x").asDouble()).isCloseTo(4, within(0.3));
        assertThat(result.path("drug").asText()).isEqualTo("aspirin");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <LoopString queue='json:["a",' value='{x}'><AlwaysSuccess/></LoopString> | queue
        <LoopInt queue='json:{"a": 1}' value='{x}'><AlwaysSuccess/></LoopInt>    | json:[...]
        <GoTo goal='json:{"x": 1, "y": 2, "yav": 3}'/>                           | did you mean 'yaw'
        <Say text='Take {drug now' _fill='true'/>                                | a brace stands alone
        """)
    void aBrokenLiteralIsAnErrorAtItsLine(String node, String message) {
        assertThat(said(Cli.run("check", author.mission(node)), 1)).contains("m.xml:2:", message);
    }

    @Test
    void aBackslashContinuesAScript() {
        assertThat(resultOf(
                                author.mission(
                                        "<Sequence><Script code='a := 1; \\\n b := a + \\\r\n +2'/><Report key='b' value='{b}'/></Sequence>"))
                        .path("b")
                        .asInt())
                .isEqualTo(3);
    }

    @Test
    void bracesInTextAreKeptAndPointedOutUnlessTheyAreToBeFilled() {
        String say = "<Sequence><Script code=\"drug := 'aspirin'\"/><Say text='Take your {drug} now.' %s/></Sequence>";
        assertThat(said(Cli.run("check", author.mission(say.formatted(""))), 0))
                .contains("{drug} is not replaced", "_fill=\"true\"");
        assertThat(said(Cli.run("run", author.mission(say.formatted(""))), 0)).contains("Take your {drug} now.");
        said(Cli.run("check", "--strict", author.mission(say.formatted("_fill='false'"))), 0);
        assertThat(said(Cli.run("run", author.mission(say.formatted("_fill='true'"))), 0))
                .contains("Take your aspirin now.");
    }

    @Test
    void aValueThatIsFilledInStaysText() {
        Path mission = author.mission("<Report key='r' value='{{{a}}} {b}' _fill='true'/>");
        assertThat(resultOf(mission, "--set", "a={b}'; x := 1", "--set", "b=007")
                        .path("r")
                        .asText())
                .isEqualTo("{{b}'; x := 1} 007");
    }

    @Test
    void aTextThatIsTooLongToSayFailsTheNodeAndNotTheMission() {
        Path mission = author.mission("<Fallback><Say text='{words}'/><Report key='said' value='false'/></Fallback>");
        assertThat(resultOf(mission, "--set", "words=" + "a ".repeat(1001)).has("said"))
                .isTrue();
    }

    @Test
    void aMisspeltStubOrKeyFailsATest() {
        author.mission("<Fallback><ScriptCondition code='@in_bed'/><AlwaysSuccess name='walk'/></Fallback>");
        said(author.test("blackboard: {in_bed: true}, stubs: {walk: FAILURE}, status: SUCCESS"), 0);
        assertThat(said(author.test("blackboard: {in_bed: true}, stubs: {wallk: FAILURE}, status: SUCCESS"), 1))
                .contains("did you mean 'walk'");
        assertThat(said(author.test("blackboard: {in_bad: true}, status: SUCCESS"), 1))
                .contains("did you mean 'in_bed'");
        assertThat(said(author.test("blackboard: {in_bed: true, weather: 1}, status: SUCCESS"), 0))
                .contains("warning", "no entry 'weather'");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        <Report key='pulse' value='{pulse}'/>                   | Report   | {pulse} has no value
        <ScriptCondition name='awake' code='1 > 2'/>            | awake    | "1 > 2" is false
        <Inverter><AlwaysSuccess name='fine'/></Inverter>       | Inverter | 'fine' succeeded
        <AlwaysSuccess name='step' _failureIf='true'/>          | step     | _failureIf="true" is true
        <AlwaysFailure name='no'/>                              | no       | it failed
        """)
    void aFailureNamesItsNodeItsLineAndItsCause(String node, String name, String cause) {
        Cli run = Cli.run(
                "run",
                "--json",
                author.mission("<Sequence><ForceSuccess><AlwaysFailure/></ForceSuccess>\n" + node + "</Sequence>"));
        assertThat(run.json().path("reason").asText()).contains("m.xml:3", name, cause);
    }

    @Test
    @Timeout(60)
    void nestedLoopsInFormatThreeLetATimeoutThrough() {
        author.file(
                "m.xml",
                "<root BTCPP_format='3'><BehaviorTree ID='m'><Timeout msec='300'>"
                        + "<Repeat num_cycles='9000'>".repeat(3) + "<Step/>" + "</Repeat>".repeat(3)
                        + "</Timeout></BehaviorTree></root>");
        said(author.test("stubs: {Step: SUCCESS}, status: FAILURE"), 0);
        assertThat(said(Cli.run("run", folder.resolve("m.xml"), "--stub", "Step"), 1))
                .contains("Timeout");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "BTCPP_format='3'"})
    void anOlderProjectsOwnSleepIsUnknownAndNoError(String format) {
        Path mission = author.file(
                "m.xml", "<root " + format + "><BehaviorTree ID='m'><Sleep time='5.0'/></BehaviorTree></root>");
        assertThat(said(Cli.run("check", "--allow-unknown", mission), 0)).contains("Sleep", "warning");
    }

    public static final class HastyNodes implements NodeLibrary {
        @Override
        public List<NodeType> nodeTypes() {
            return List.of(Hasty.TYPE);
        }
    }

    static final class Hasty extends Node {
        static final NodeType TYPE = NodeType.of("Hasty", Hasty::new);
        private final long born = Declare.clock().nanos();

        @Override
        protected Status onTick() {
            return born > 0 ? Status.SUCCESS : Status.FAILURE;
        }
    }

    @Test
    void aBrokenProviderAndAMissingJarAreNamed() throws Exception {
        Path services =
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(NodeLibrary.class.getName());
        Files.writeString(services, "org.example.Misspelt\n");
        ClassLoader before = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader jars = new URLClassLoader(new URL[] {folder.toUri().toURL()}, before)) {
            Thread.currentThread().setContextClassLoader(jars);
            assertThat(said(Cli.run("nodes"), 2))
                    .contains("org.example.Misspelt", "META-INF/services")
                    .doesNotContain("\tat ");
            Files.writeString(services, HastyNodes.class.getName());
            assertThat(said(Cli.run("nodes"), 2))
                    .contains("the node Hasty cannot be declared", "(SlipsTest.java:", "until its first tick")
                    .doesNotContain("\tat ");
        } finally {
            Thread.currentThread().setContextClassLoader(before);
        }
        assertThat(Cli.start(folder.resolve("log"), Map.of("ROWAN_CLASSPATH", "gone.jar"), "--version")
                        .waitFor())
                .isZero();
        assertThat(folder.resolve("log")).content().contains("'gone.jar', which does not exist");
    }

    @Test
    void constantsAndEnumsStandInScriptsPortsAndCases() {
        Path mission = author.mission(
                "<Constant name='GREETING' value='hello'/><Enum name='Mood' values='CALM, WORRIED=5, ALARMED'/>"
                        + "<TreeNodesModel><SubTree ID='m'><input_port name='mood' type='Mood' default='CALM'/></SubTree></TreeNodesModel>",
                """
            <Switch variable='{mood}' case_1='CALM' case_2='WORRIED'>
              <Report key='r' value='{GREETING}'/>
              <Report key='r' value='worried'/>
              <Sequence><Script code='n := ALARMED + mood'/><Report key='r' value='{n}'/></Sequence>
            </Switch>""");
        assertThat(Stream.of("CALM", "WORRIED", "ALARMED").map(mood -> resultOf(mission, "--set", "mood=" + mood)
                        .path("r")
                        .asText()))
                .containsExactly("hello", "worried", "12");
        assertThat(said(Cli.run("run", mission, "--set", "mood=CALN"), 2)).contains("CALM");
        assertThat(said(
                        Cli.run("check", author.mission("<Constant name='N' value='1'/>", "<Script code='N := 2'/>")),
                        1))
                .contains("is a constant");
    }

    @Test
    void aSwitchTakesAnyNumberOfCasesAndFailsWithoutADefault() {
        String cases = IntStream.rangeClosed(1, 12)
                .mapToObj(i -> " case_" + i + "='c" + i + "'")
                .collect(Collectors.joining());
        String children = IntStream.rangeClosed(1, 12)
                .mapToObj(i -> "<Report key='r' value='" + i + "'/>")
                .collect(Collectors.joining());
        Path mission = author.mission("<Switch variable='{v}'" + cases + ">" + children + "</Switch>");
        assertThat(resultOf(mission, "--set", "v=c11").path("r").asInt()).isEqualTo(11);
        assertThat(said(Cli.run("run", mission, "--set", "v=c13"), 1)).contains("no case equals");
    }

    @Test
    void aLeafThatFailedHasNotWrittenItsOutputs() {
        Path mission = author.mission(
                "<Sequence><ForceSuccess><FindPlace called='attic' goal='{g}'/></ForceSuccess><ForceSuccess><GoTo goal='{g}'/></ForceSuccess><Report key='r' value='1'/></Sequence>");
        assertThat(said(Cli.run("verify", mission, "--always", "Report"), 1))
                .contains("violated", "{g}, which has no value");
        assertThat(Cli.run("run", mission, "--json").json().path("result").has("r"))
                .isFalse();
    }
}
