package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import dev.rowan.internal.db.EmbeddedDatabase;
import dev.rowan.internal.db.Schema;
import dev.rowan.internal.map.FloorPlan;
import dev.rowan.internal.map.Grid;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.rig.Browser;
import dev.rowan.internal.ros.graph.Profile;
import dev.rowan.internal.sim.World;
import dev.rowan.robot.Point;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;

@Tag("long")
@Tag("realtime")
class EditorTest {
    private static final String SMALL = """
    <root BTCPP_format='4'>
    \t<BehaviorTree ID='m'>
    \t\t<Sequence>
    \t\t\t<!-- Be polite. -->
    \t\t\t<Say name='greet' text='Hello.'/>
    \t\t\t<Sleep name='rest' msec='100'/>
    \t\t\t<Report name='tell' key='done' value='true'/>
    \t\t</Sequence>
    \t</BehaviorTree>
    </root>
    """;

    @TempDir
    Path folder;

    private OpenEditor editor;
    private Browser browser;

    private Path edit(String text, Object... more) throws IOException {
        Path file = folder.resolve(text.isEmpty() ? "ask.xml" : "m.xml");
        Files.writeString(file, text);
        editor = new OpenEditor(
                folder.resolve("log"),
                Stream.concat(Stream.of(file), Stream.of(more)).toArray());
        browser = editor.browser;
        return file;
    }

    @AfterEach
    void close() {
        Optional.ofNullable(editor).ifPresent(OpenEditor::close);
    }

    private void add(String type, String... ports) {
        editor.press("a", type, Keys.ENTER);
        for (int i = 0; i < ports.length; i += 2) {
            editor.find("#port-" + ports[i]).sendKeys(ports[i + 1], Keys.ENTER);
        }
    }

    @Test
    void theReadmesMissionIsBuiltFromNothingMendedRunAndKeptAsATest() throws IOException {
        Path file = edit("");
        add("Sequence");
        add("FindPlace", "called", "study", "goal", "goal");
        add("GoTo");
        add("Ask", "text", "Have you taken your tablets?", "answer", "answer");
        add("Report", "key", "taken");
        editor.find("#key-value").click();
        editor.press("anser");
        browser.awaitText("#problems-view", "ask.xml:7 'anser' is read but never written; did you mean 'answer'?");
        browser.awaitText(".node[data-status=warn] .name", "Report");
        browser.awaitText(".CodeMirror .warning", "value");
        editor.press(Keys.BACK_SPACE, Keys.BACK_SPACE, "wer");
        browser.awaitText("#check", "checked");
        editor.save();
        assertThat(Files.readString(Cli.HOME.resolve("README.md")))
                .contains("```xml\n" + Files.readString(file) + "```");
        browser.click("#run");
        editor.awaitLive("#verdict", "success");
        editor.awaitLive("#lines", "{\"taken\":\"yes\"}");
        browser.click("#keep");
        browser.awaitText("#tested", "1 passed, 0 failed. They tick 5 of this mission's 5 nodes");
        assertThat(Cli.run("test", folder).status()).isZero();
        Files.writeString(file, Files.readString(file).replace("<GoTo goal=\"{goal}\"/>", ""));
        assertThat(Cli.run("test", folder).status()).isOne();
    }

    @Test
    void nodesAreMovedWrappedCopiedExtractedAndDeletedAndItIsAllUndone() throws IOException {
        Path file = edit(SMALL);
        editor.mouse()
                .clickAndHold(editor.node("greet"))
                .moveToElement(editor.node("tell"), 0, 14)
                .release()
                .perform();
        assertThat(editor.text()).contains("value='true'/>\n\t\t\t<!-- Be polite. -->\n\t\t\t<Say");
        editor.press(Keys.chord(Keys.ALT, Keys.UP), "w", "timeout", Keys.ENTER);
        assertThat(editor.text())
                .contains(
                        "\t\t\t<Timeout msec=''>\n\t\t\t\t<Say name='greet' text='Hello.'/>\n\t\t\t</Timeout>\n\t\t\t<Report");
        editor.find("#port-msec[type=number]").sendKeys("5000", Keys.ENTER);
        editor.press("e", "greeting", Keys.ENTER);
        browser.awaitText("#trees", "greeting");
        editor.press(Keys.RIGHT, Keys.RIGHT);
        browser.awaitText(".node.selected .name", "Timeout");
        browser.awaitText("#check", "checked");
        editor.select("rest");
        editor.control("x");
        editor.select("tell");
        editor.control("v");
        editor.press("d");
        editor.select("tell");
        editor.press(Keys.DELETE);
        editor.save();
        assertThat(Cli.run("show", file).out())
                .containsSubsequence("greeting", "Timeout", "greet", "rest", "rest")
                .doesNotContain("tell");
        while (editor.find("#undo").isEnabled()) {
            editor.control("z");
        }
        editor.save();
        assertThat(file).hasBinaryContent(SMALL.getBytes(StandardCharsets.UTF_8));
    }

    @Test
    void anEditLeavesTheRestOfTheTextAsItIs() throws IOException {
        String text = """
        <root>
          <BehaviorTree ID='m'>
            <SequenceStar name='top'>
              <Inverter><Say name='greet' text='a &gt; b&#10;c'/></Inverter>
              <Sleep name='rest' msec='100'/>
            </SequenceStar>
          </BehaviorTree>
        </root>
        """;
        Path file = edit(text);
        editor.mouse()
                .clickAndHold(editor.node("greet"))
                .moveByOffset(10, 0)
                .release()
                .perform();
        editor.press(Keys.chord(Keys.ALT, Keys.UP));
        assertThat(editor.text()).isEqualTo(text);
        assertThat(editor.find("[aria-label='Move up']").isEnabled()).isFalse();
        Files.writeString(file, "<!-- Theirs. -->\n" + text.replace("100", "200"));
        browser.awaitText(".CodeMirror", "Theirs.");
        editor.find("#port-text").sendKeys("!");
        assertThat(editor.text()).contains("text='a &gt; b&#10;c!'");
        editor.select("rest");
        editor.press("e", Keys.ENTER);
        browser.awaitText(".CodeMirror", "__shared_blackboard");
        editor.select("top");
        editor.press("d");
        assertThat(editor.text()).contains("</SequenceStar>\n      <SequenceStar name='top'>");
    }

    @Test
    void brokenXmlIsMendedInTheTextWithCompletionAndTheTreeFollows() throws IOException {
        Path palette = Files.writeString(
                folder.resolve("nodes.xml"),
                "<root><TreeNodesModel><Action ID='Wave'><input_port name='times' type='int'/></Action></TreeNodesModel></root>");
        edit(SMALL.replace("<Sleep name='rest' msec='100'/>", "<WhereAmI pose='{kitchen}'>"), "--palette", palette);
        browser.awaitText("#problems-view", "broken XML");
        browser.awaitText("#palette", "Wave");
        browser.click("#problems-view button");
        editor.press(Keys.UP, Keys.UP, Keys.END, Keys.LEFT, "/", Keys.END, Keys.ENTER);
        for (String typed : List.of("<GoT", " go", "{ki")) {
            editor.press(typed);
            browser.awaitText(
                    ".CodeMirror-hint-active",
                    Map.of('<', "GoTo", ' ', "goal", '{', "kitchen").get(typed.charAt(0)));
            editor.press(Keys.ENTER);
        }
        editor.press(Keys.END, "/>");
        assertThat(editor.text()).contains("\n\t\t\t<GoTo goal=\"{kitchen}\"/>\n");
        browser.awaitText("#check", "checked");
        browser.awaitText(".node.selected .name", "GoTo");
    }

    @Test
    void aChangeOnDiskShowsAtOnceAndNeitherSideIsLost() throws IOException {
        Path file = edit(SMALL);
        Files.writeString(file, SMALL.replace("'rest'", "'&lt;img src=x>'"));
        browser.awaitText("#tree", "<img src=x>");
        editor.select("greet");
        editor.press(Keys.DELETE);
        Files.writeString(file, SMALL.replace("rest", "theirs"));
        browser.awaitText("#notices", "you have unsaved changes");
        editor.control("s");
        browser.awaitText("#notices", "it was not saved");
        assertThat(Files.readString(file)).contains("theirs");
        assertThat(editor.text()).doesNotContain("greet");
        browser.click("#notices button");
        browser.awaitText("#tree", "theirs");
        browser.click("#undo");
        editor.save();
        assertThat(Files.readString(file)).doesNotContain("greet");
    }

    @Test
    void aRunStopsAtABreakpointAndACounterexampleIsSteppedThrough() throws IOException {
        edit(SMALL.replace("text='Hello.'", "text='Hello, {@who}.' _fill='true'"));
        editor.select("tell");
        editor.press("b");
        browser.click("#show-proof");
        editor.choose("#claim-kind", "always");
        editor.find("#claim-nodes").sendKeys("tell", Keys.ENTER);
        browser.awaitText("#proved", "violated");
        browser.awaitText("#step", "1 of ");
        browser.awaitText(".node.selected[data-status=failure] .name", "greet");
        browser.click("#show-run");
        editor.find("#facts").sendKeys("who=Ada", Keys.ENTER);
        editor.awaitLive(".node.held .name", "tell");
        editor.awaitLive("#lines", "Hello, Ada.");
        browser.click("#keep");
        browser.awaitText("#notices", "run the mission to its end first");
        browser.narrow();
        editor.nextFrame();
        assertThat(
                        browser.driver.executeScript(
                                "const page = document.querySelector('#live').contentDocument; return [...page.querySelectorAll('.bar *, header *')].filter(e => e.getBoundingClientRect().right > e.closest('section, header').getBoundingClientRect().right).length"))
                .isEqualTo(0L);
    }

    @Test
    void onlyThePageItselfIsAnsweredAndNoRealRobotIsOffered() throws Exception {
        Path file = edit(SMALL);
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(editor.address + "api/edit/save"))
                .POST(HttpRequest.BodyPublishers.ofString("{\"name\": \"new.xml\", \"text\": \"x\"}"));
        assertThat(HttpClient.newHttpClient()
                        .send(
                                request.header("Origin", "http://127.0.0.1:1").build(),
                                HttpResponse.BodyHandlers.discarding())
                        .statusCode())
                .isEqualTo(403);
        assertThat(folder.resolve("new.xml")).doesNotExist();
        assertThat(Cli.run("edit", file, "--ros", "ws://127.0.0.1:1").status()).isEqualTo(2);
    }

    private void drawBedroomAndDock() {
        browser.click("[data-tool=room]");
        WebElement map = editor.find("#plan image[href]");
        Grid grid = World.read(folder.resolve("home.yaml")).map().orElseThrow().grid();
        double scale = map.getSize().getWidth() / (grid.width() * grid.resolution());
        for (double[] corner : new double[][] {{-4.7, -3.2}, {-1.2, -3.2}, {-1.2, -0.8}, {-4.7, -0.8}, {-4.7, -3.2}}) {
            editor.mouse()
                    .moveToElement(map, (int) (corner[0] * scale), (int) (corner[1] * scale))
                    .click()
                    .perform();
        }
        editor.press("Ada's: room", Keys.ENTER);
        browser.click("[data-tool=dock]");
        editor.mouse()
                .moveToElement(map, (int) (-3 * scale), 0)
                .clickAndHold()
                .moveByOffset(-60, 0)
                .release()
                .perform();
    }

    @Test
    void aHomeIsDrawnAndSavedToAWorldAProfileAndTheDatabase() throws Exception {
        String head = "# Mine.\r\nmap: '" + Cli.HOME.resolve("maps/flat/map.yaml")
                + "'\r\nplaces:\r\n  - {name: hall,   x: 5.6, y: 3.5}  # long\r\n";
        Path world = Files.writeString(folder.resolve("home.yaml"), head + "robot: {x: 4, y: 3.5}\r\n");
        try (EmbeddedDatabase server = EmbeddedDatabase.open(folder.resolve(".database"))) {
            Schema.install(server.database());
            edit(
                    SMALL,
                    "--db",
                    server.database() + "?user=postgres&password="
                            + Files.readString(server.passwordFile()).strip());
            browser.click("#show-home");
            browser.awaitText("#plan", "hall");
            drawBedroomAndDock();
            editor.save();
            assertThat(Files.readString(world)).startsWith(head).doesNotContainPattern("[^\r]\n");
            World saved = World.read(world);
            assertThat(Place.roomAt(
                            new Point(1, 6),
                            saved.places(),
                            new FloorPlan(saved.map().orElseThrow(), 0.18)))
                    .contains("Ada's: room");
            assertThat(saved.map()
                            .orElseThrow()
                            .isSolid(saved.map()
                                    .orElseThrow()
                                    .grid()
                                    .cellAt(saved.places().get(1).pose().position())))
                    .isFalse();
            assertThat(saved.hotspots().get(0).pose().position().distanceTo(new Point(2, 3.5)))
                    .isLessThan(0.1);
            assertThat(Math.abs(saved.hotspots().get(0).yaw())).isCloseTo(Math.PI, within(0.05));
            editor.choose("#target", "new profile");
            browser.click("#save");
            editor.press(Keys.ENTER);
            browser.awaitText("#target", "robot.yaml");
            assertThat(Profile.read(folder.resolve("robot.yaml").toString()).facts())
                    .isEqualTo(Map.of("places", saved.places(), "hotspots", saved.hotspots()));
            editor.choose("#target", "the database");
            browser.click("#save");
            await().pollInSameThread()
                    .until(() -> editor.find("#store").getDomProperty("value").equals("the database"));
            assertThat(
                            server.database()
                                    .call(
                                            "SELECT string_agg(name, ',' ORDER BY name) FROM (SELECT name FROM rowan.places UNION ALL SELECT name FROM rowan.hotspots) t"))
                    .contains("Ada's: room,dock,hall");
            server.database().call("UPDATE rowan.hotspots SET x = 1");
            browser.click("#spots button");
            browser.click("#save");
            browser.awaitText("#notices", "have changed, so these were not saved");
        }
    }
}
