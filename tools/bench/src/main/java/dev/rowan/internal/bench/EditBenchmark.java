package dev.rowan.internal.bench;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.editor.Editor;
import dev.rowan.internal.editor.Project;
import dev.rowan.internal.editor.Workspace;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.run.DurableFiles;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Json;
import dev.rowan.internal.visualizer.LiveFeed;
import dev.rowan.internal.visualizer.Page;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;

/** How long the editor takes, in Chromium, from an edit to the frame that shows it, and to the frame that shows its problem. */
final class EditBenchmark {
    private static final int EDITS = 30;
    private static final int WARMING = 5;
    private static final String MEASURE = """
    const [round, done] = arguments;
    Promise.all([import('/edit/main.js'), import('/edit/edits.js')]).then(async ([{desk}, edits]) => {
      const shows = async (selector, text) => {
        do await new Promise(painted => requestAnimationFrame(() => setTimeout(painted)));
        while (!document.querySelector(selector).textContent.includes(text));
        return performance.now() - start;
      };
      const leaves = desk.shown.xml.elements.filter(element => element.tag === 'Script');
      const start = performance.now();
      desk.apply(edits.insert(desk.shown.xml, leaves[(round * 397) % leaves.length], 'after', `<Slip${round}x/>`));
      done([await shows('#tree .nodes', `Slip${round}x`), await shows('#problems-view', `Slip${round}x`)]);
    });""";

    private EditBenchmark() {}

    static boolean run() throws IOException {
        Path folder = Files.createTempDirectory("rowan-edit");
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--window-size=1366,768",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        if ("root".equals(System.getProperty("user.name"))) {
            options.addArguments("--no-sandbox");
        }
        ChromeDriver browser = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        try {
            double[] large = measure(browser, folder, 2000);
            double[] small = measure(browser, folder, 200);
            System.out.printf(
                    Locale.ROOT,
                    "Ten times the nodes: %.1f times as long to show, %.1f times to check%n",
                    large[0] / small[0],
                    large[1] / small[1]);
            return large[0] <= 100 && large[1] <= 500;
        } finally {
            browser.quit();
            DurableFiles.deleteTree(folder);
        }
    }

    private static File onPath(String name) {
        return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
                .map(folder -> new File(folder, name))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new BadInput(name + " is not on the PATH; install it"));
    }

    /** The 90th percentiles, in milliseconds. No two nodes are alike. */
    private static double[] measure(ChromeDriver browser, Path folder, int nodes) throws IOException {
        Path file = Files.writeString(
                folder.resolve(nodes + ".xml"),
                IntStream.range(0, nodes)
                        .mapToObj(i -> i % 10 == 0
                                ? "  <Sequence name=\"step " + i + "\">\n"
                                : "    <Script code=\"key" + i + " := " + i + "\"/>\n"
                                        + (i % 10 == 9 ? "  </Sequence>\n" : ""))
                        .collect(Collectors.joining(
                                "",
                                "<root BTCPP_format=\"4\"><BehaviorTree ID=\"m\"><Sequence>\n",
                                "</Sequence></BehaviorTree></root>\n")));
        try (Page page = Page.live(new Page.Address("127.0.0.1", 0, null), new LiveFeed())) {
            new Editor(new Project(
                            new Workspace(file, List.of()), MissionLoader.strict(NodeCatalog.builtIn()), List.of()))
                    .showOn(page);
            browser.get(page.uri().toString());
            List<JsonNode> times = IntStream.range(0, WARMING + EDITS)
                    .mapToObj(round -> Json.tree(browser.executeAsyncScript(MEASURE, round)))
                    .toList();
            double[] slow = IntStream.range(0, 2)
                    .mapToDouble(part -> times.stream()
                            .skip(WARMING)
                            .mapToDouble(both -> both.path(part).asDouble())
                            .sorted()
                            .toArray()[EDITS * 9 / 10])
                    .toArray();
            System.out.printf(
                    Locale.ROOT,
                    "%4d nodes: the edit shows in %3.0f ms, and its problem in %3.0f ms%n",
                    nodes,
                    slow[0],
                    slow[1]);
            return slow;
        }
    }
}
