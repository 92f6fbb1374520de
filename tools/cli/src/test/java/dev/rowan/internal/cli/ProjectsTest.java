package dev.rowan.internal.cli;

import static dev.rowan.internal.cli.Author.resultOf;
import static dev.rowan.internal.cli.Author.said;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.xpath.XPathFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;

/** Projects of many files, with nodes that only another program has. */
class ProjectsTest {
    private static final String MODEL = """
        <TreeNodesModel>
          <Action ID="Say"><input_port name="language" default="en">Which &amp; how</input_port><output_port name="took" type="double"/><input_port name="phrase"/></Action>
          <Condition ID="IsOpen"/>
          <Action ID="Wave"/>
          <Condition ID="IsShut"/>
        </TreeNodesModel>""";

    @TempDir
    Path folder;

    private Author author;
    private Path project;

    @BeforeEach
    void writeProject() {
        author = new Author(folder);
        author.file(
                "m.xml",
                "<root BTCPP_format='4'><BehaviorTree ID='greet'><Sequence><IsOpen/><Say phrase='hi' language='de'/><SubTree ID='leave'/></Sequence></BehaviorTree></root>");
        author.file(
                "leave & go.xml",
                "<root BTCPP_format='4'><BehaviorTree ID='leave'><Sequence><Wave/><IsShut/><Report key='left' value='true'/></Sequence></BehaviorTree></root>");
        project = author.file(
                "home.btproj",
                "<root BTCPP_format='4' project_name='home'><include path='m.xml'/><include path='leave &amp; go.xml'/>"
                        + MODEL + "</root>");
    }

    @Test
    void aProjectChecksCleanByItselfAndAsAPalette() {
        said(Cli.run("check", "--strict", project), 0);
        said(Cli.run("check", "--strict", folder.resolve("m.xml"), "--palette", project), 0);
        assertThat(said(Cli.run("check", folder.resolve("m.xml")), 1)).contains("unknown node 'IsOpen'");
    }

    @Test
    void aPalettesNodeWinsOverRowansAndIsCheckedByItsOwnPorts() {
        Path palette = author.file("palette.xml", "<root>" + MODEL + "</root>");
        said(Cli.run("check", author.mission("<Say text='hi'/>")), 0);
        assertThat(said(Cli.run("check", author.mission("<Say frase='hi'/>"), "--palette", palette), 1))
                .contains("no port 'frase'; choose from: language, phrase, took");
    }

    @Test
    void rowansOwnPaletteChangesNothing() {
        Path palette =
                author.file("rowan.xml", Cli.run("nodes", "--format", "groot").out());
        said(Cli.run("check", "--strict", Cli.HOME.resolve("missions"), "--palette", palette), 0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        <root><TreeNodesModel>                                               | p.xml:1
        <root/>                                                              | this is no palette
        <!DOCTYPE root [<!ENTITY e SYSTEM 'm.xml'>]><root>&e;</root>         | p.xml
        """)
    void aBadPaletteIsRefused(String text, String message) {
        assertThat(said(Cli.run("check", folder.resolve("m.xml"), "--palette", author.file("p.xml", text)), 2))
                .contains(message);
    }

    @Test
    void theTreeIsChosenAtLaunchAndStubsStandInByNameOrPattern() {
        assertThat(resultOf(project, "--tree", "leave", "--stub", "Wave=RUNNING,SUCCESS", "--stub", "Is*")
                        .has("left"))
                .isTrue();
        said(
                Cli.run(
                        "run",
                        project,
                        "--stubs",
                        author.file("s.yaml", "{'Is*': SUCCESS, IsShut: FAILURE, Wave: SUCCESS, Say: SUCCESS}")),
                1);
        assertThat(said(Cli.run("run", project, "--tree", "leave", "--stub", "Wave"), 2))
                .contains("no jar implements the node 'IsShut'");
        assertThat(said(Cli.run("run", project, "--stubs", author.file("s.yaml", "Wave: SUCCESS\nSay:\n")), 2))
                .contains("s.yaml:2", "'Say' has no value");
        assertThat(said(
                        Cli.run(
                                "run", project, "--tree", "leave", "--stub", "Is*", "--stub", "Wave", "--stub",
                                "Reprt"),
                        2))
                .contains("did you mean 'Report'");
        assertThat(said(Cli.run("run", project, "--tree", "leav"), 2)).contains("'leave'");
    }

    @Test
    void aCounterexampleOfAProjectReplays() {
        Path test = folder.resolve("found.test.yaml");
        said(
                Cli.run(
                        "verify",
                        folder.resolve("m.xml"),
                        "--palette",
                        project,
                        "--tree",
                        "leave",
                        "--always",
                        "Report",
                        "--counterexample",
                        test),
                1);
        said(Cli.run("test", test), 0);
        said(Cli.run("verify", project, "--always", "IsOpen"), 0);
    }

    @Test
    void aJunitReportHoldsNamesAndFailuresAsText() throws Exception {
        author.mission("<AlwaysFailure/>");
        Path tests = author.file(
                "m.test.yaml",
                "tests: [{name: \"<a & \\\"b\\\"> \\x01\", mission: m.xml, status: SUCCESS}, {name: ok, mission: m.xml, status: FAILURE}]");
        said(Cli.run("test", tests, "--junit", folder.resolve("junit.xml")), 1);
        Document report = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("junit.xml").toFile());
        assertThat(XPathFactory.newInstance()
                        .newXPath()
                        .evaluate(
                                "concat(count(//testcase), ' ', //testsuite/@failures, ' ', //testcase[failure]/@name)",
                                report))
                .startsWith("2 1 <a & \"b\">");
    }
}
