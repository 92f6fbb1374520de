package dev.rowan.bt.testing;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.testing.TestFiles;
import java.nio.file.Path;
import java.util.List;

/**
 * One test from a {@code *.test.yaml} file. With JUnit:
 *
 * <pre>{@code
 * DynamicTest.stream(MissionTest.findAll(folder, catalog).stream(), MissionTest::name, MissionTest::verify)
 * }</pre>
 */
public interface MissionTest {
    /** The tests in a file, or in every test file under a folder. */
    static List<MissionTest> findAll(Path path, NodeCatalog catalog) {
        return List.copyOf(TestFiles.read(path, MissionLoader.strict(catalog)));
    }

    String name();

    /** Runs the test on a virtual clock, and throws an {@link AssertionError} with the first difference. */
    void verify();
}
