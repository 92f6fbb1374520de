package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Writes missions into a folder, and gives them to the commands. */
record Author(Path folder) {
    Path file(String name, String text) {
        UserFiles.write(folder.resolve(name), text.getBytes(StandardCharsets.UTF_8));
        return folder.resolve(name);
    }

    Path mission(String before, String body) {
        return file(
                "m.xml",
                "<root BTCPP_format='4'>" + before + "<BehaviorTree ID='m'>\n" + body + "</BehaviorTree></root>");
    }

    Path mission(String body) {
        return mission("", body);
    }

    /** Tests the last mission. */
    Cli test(String keys) {
        return Cli.run("test", file("m.test.yaml", "tests: [{name: t, mission: m.xml, " + keys + "}]"));
    }

    static String said(Cli run, int status) {
        assertThat(run.status()).as(run.out() + run.err()).isEqualTo(status);
        return run.out() + run.err();
    }

    static JsonNode resultOf(Object... run) {
        Cli done = Cli.run(
                Stream.concat(Stream.of("run", "--json"), Stream.of(run)).toArray());
        said(done, 0);
        return done.json().path("result");
    }
}
