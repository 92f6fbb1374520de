package dev.rowan.internal.testing;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.YamlValue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Finds and reads test files. */
public final class TestFiles {
    private TestFiles() {}

    public static List<TestCase> read(Path path, NodeCatalog catalog) {
        List<TestCase> tests = new ArrayList<>();
        for (Path file : Files.isDirectory(path) ? filesUnder(path) : List.of(path)) {
            YamlValue root = YamlValue.read(file);
            root.get("tests").items().forEach(test -> tests.add(new TestCase(test, catalog)));
        }
        if (tests.isEmpty()) {
            throw new BadInput(path + ": no tests here; test files are named *.test.yaml");
        }
        return tests;
    }

    private static List<Path> filesUnder(Path folder) {
        try (Stream<Path> files = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            return files.filter(file -> file.toString().matches("(?s).*\\.test\\.ya?ml"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw BadInput.of(folder, e);
        } catch (UncheckedIOException e) {
            throw BadInput.of(folder, Objects.requireNonNull(e.getCause()));
        }
    }
}
