package dev.rowan.internal.testing;

import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.yaml.YamlValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Finds and reads test files. */
public final class TestFiles {
    private TestFiles() {}

    public static List<TestCase> read(Path path, MissionLoader loader) {
        List<TestCase> tests = new ArrayList<>();
        for (Path file : UserFiles.under(path, ".*\\.test\\.ya?ml")) {
            tests.addAll(in(YamlValue.read(file), loader));
        }
        if (tests.isEmpty()) {
            throw new BadInput(path + ": no tests here; test files are named *.test.yaml");
        }
        return tests;
    }

    public static List<TestCase> in(YamlValue file, MissionLoader loader) {
        return file.get("tests").items().stream()
                .map(test -> new TestCase(test, loader))
                .toList();
    }
}
