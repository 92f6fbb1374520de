package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowan.internal.text.UserFiles;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The property editor.missions names a folder with more missions to try. */
@Tag("long")
@Tag("realtime")
class EditedFilesTest {
    private static final String ODD =
            "\ufeff<?xml version='1.0'?>\r\n<root><BehaviorTree ID='m'>\n <Sequence><A b = 'x > y && z'\r\n      c=\"two\r\n   lines\" /><B></B> <!-- -- b -->\r\n"
                    + "\t<!-- about\r\n\t  C -->\r\n\t<C>\r\n\r\n\t\t<D/> <!-- d -->\n\t</C></Sequence></BehaviorTree></root>";

    @TempDir
    Path folder;

    @Test
    void everyMissionIsSavedAsItWasAndRandomEditsTouchOnlyTheirOwnLinesAndAreUndone() throws IOException {
        Map<String, byte[]> originals = new TreeMap<>();
        IntStream.range(0, 5).forEach(i -> originals.put("odd" + i + ".xml", ODD.getBytes(StandardCharsets.UTF_8)));
        for (Path source : Stream.concat(
                        Stream.of(Cli.HOME.resolve("missions")),
                        Stream.ofNullable(System.getProperty("editor.missions")).map(Path::of))
                .toList()) {
            for (Path file : UserFiles.under(source, ".*\\.(xml|btproj)")) {
                originals.put(source.relativize(file).toString(), Files.readAllBytes(file));
            }
        }
        originals.forEach((name, bytes) -> UserFiles.write(folder.resolve(name), bytes));
        String script = Files.readString(Cli.HOME.resolve("tools/cli/src/test/resources/editor/random-edits.js"));
        long edits = 0;
        try (OpenEditor editor = new OpenEditor(folder.resolve("log"), folder)) {
            for (String name : originals.keySet()) {
                editor.open(name);
                assertThat(save(editor)).as(name).isEmpty();
                assertThat(folder.resolve(name)).hasBinaryContent(originals.get(name));
                Map<?, ?> result = (Map<?, ?>) editor.browser.driver.executeAsyncScript(script, name.hashCode(), 25);
                assertThat((List<?>) result.get("faults")).as(name).isEmpty();
                edits += (Long) result.get("made");
                assertThat(save(editor)).as(name).isEmpty();
                editor.browser.driver.executeScript(
                        "const editor = document.querySelector('.CodeMirror').CodeMirror; while (editor.historySize().undo) editor.undo();");
                assertThat(save(editor)).as(name).isEmpty();
                assertThat(folder.resolve(name)).hasBinaryContent(originals.get(name));
            }
        }
        assertThat(edits).isGreaterThan(10L * originals.size());
        Stage.print("random edits of " + originals.size() + " files", edits);
    }

    /** Sends the text even if it has not changed, and gives the page's complaints. */
    private static String save(OpenEditor editor) {
        editor.browser.driver.executeAsyncScript(
                "import('/edit/main.js').then(({desk}) => { desk.shown.saved = null; return desk.files.save(desk.shown); }).then(arguments[0])");
        return editor.browser.text("#notices");
    }
}
