package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.testing.MissionTest;
import dev.rowan.internal.cli.host.Home;
import dev.rowan.internal.load.LoadedMission;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
    @TempDir
    Path folder;

    @Test
    void everyShippedMissionChecksCleanAndHasATestFile() {
        assertThat(Cli.run("check", "--strict", Home.missions()).out()).matches("\\d+ files, 0 errors, 0 warnings\\s*");
        assertThat(Home.filesIn(Home.missions(), ".xml"))
                .allMatch(file -> Files.exists(file.resolveSibling(LoadedMission.nameOf(file) + ".test.yaml")));
    }

    @TestFactory
    Stream<DynamicTest> shippedMissionsPassTheirTests() {
        return DynamicTest.stream(
                MissionTest.findAll(Home.missions(), NodeCatalog.discover()).stream(),
                MissionTest::name,
                MissionTest::verify);
    }

    @Test
    void theNodeReferenceIsUpToDate() throws IOException {
        assertThat(Files.readString(Cli.HOME.resolve("docs/nodes.md")))
                .as("./rowan nodes --format markdown > docs/nodes.md")
                .isEqualTo(Cli.run("nodes", "--format", "markdown").out());
    }

    @Test
    void checkPointsAtTheProblemAndSaysSoInJson() throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.xml"),
                "<root BTCPP_format='4'>\n<BehaviorTree><Sai text='hi'/></BehaviorTree></root>");
        Cli check = Cli.run("check", file);

        assertThat(check.status()).isEqualTo(1);
        assertThat(check.out())
                .contains(
                        "m.xml:2:15: error: unknown node 'Sai'; did you mean 'Say'?",
                        "    2 | <BehaviorTree><Sai",
                        "      |               ^");
        assertThat(Cli.run("check", file, "--json")
                        .json()
                        .at("/0/problems/0/column")
                        .asInt())
                .isEqualTo(15);
        assertThat(Cli.run("check", file, "--allow-unknown").status()).isZero();
    }

    @Test
    @Tag("long")
    void findPersonAlwaysReportsAndNeedsBothAnswersForOk() {
        Cli proof = Cli.run(
                "verify",
                "find_person",
                "--always",
                "ReportSearch",
                "--when",
                "outcome == 'ok'",
                "--after",
                "said yes,said no",
                "--json");
        assertThat(proof.json().path("verdict").asText()).isEqualTo("holds");
        assertThat(List.of(proof.json().path("unreachable"), proof.json().path("notes")))
                .allMatch(JsonNode::isEmpty);
    }

    @Test
    void aDialogueThatTakesOneAnswerIsCaughtWithATestThatReplays() throws IOException {
        Path mission = Files.writeString(
                folder.resolve("m.xml"),
                Files.readString(Home.missions().resolve("subtrees/check_wellbeing.xml"))
                        .replace("help == 'silence' ? 'unresponsive'", "help == 'silence' ? 'ok'"));
        Path test = folder.resolve("m.test.yaml");
        Cli caught = Cli.run(
                "verify", mission, "--when", "state == 'ok'", "--after", "said yes,said no", "--counterexample", test);
        assertThat(caught.status() + " " + caught.out())
                .startsWith("1 violated")
                .contains("with answer \"silence\"");
        assertThat(Cli.run("test", test).out()).contains("1 passed, 0 failed");
    }

    @Test
    void completionKnowsEveryCommandsOptions() {
        assertThat(Cli.run("completion").out()).contains("--never-together", "--profile");
    }

    @Test
    void gotoAndSayRun() {
        assertThat(Cli.run("run", "goto", "--set", "room=study", "--json")
                        .json()
                        .at("/result/goal/x")
                        .asDouble())
                .isEqualTo(7.6);
        assertThat(Cli.run("run", "say", "--set", "text=Grüß dich, 007").out())
                .contains("said     Grüß dich, 007", "status: SUCCESS");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            run find_persn | 2 | did you mean 'find_person'?
            run gone.xml | 2 | gone.xml:1:1: error: no such file
            run goto --world gone.yaml | 2 | gone.yaml: no such file
            run say | 2 | the parameter 'text' (text) is missing
            run goto --set x=left | 2 | 'left' is not a number
            run goto --speed -1 | 2 | --speed must be
            run goto --set x=1 --set y=6 --json | 1 | inside a wall or furniture; choose a free spot
            run goto --set room=kichen --json | 1 | did you mean 'kitchen'?
            serve --name a --db postgres://me:secret@home | 2 | write jdbc:postgresql://
            test gone.test.yaml | 2 | no such file
            chek a.xml | 2 | did you mean check?
            """)
    void badInputGetsOneLineWithTheCause(String command, int status, String cause) {
        Cli run = Cli.run((Object[]) command.split(" "));

        assertThat(run.status()).isEqualTo(status);
        assertThat(run.err().lines().filter(line -> line.startsWith("rowan: ")))
                .singleElement()
                .asString()
                .contains(cause);
        assertThat(run.err()).doesNotContain("Exception", "secret");
    }
}
