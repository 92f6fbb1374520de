package dev.rowan.bt;

import dev.rowan.bt.testing.MissionTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

class LanguageTest {
    @TestFactory
    Stream<DynamicTest> nodesFollowTheirRules() {
        List<MissionTest> tests = MissionTest.findAll(Path.of("src/test/resources/language"), NodeCatalog.builtIn());
        return DynamicTest.stream(tests.stream(), MissionTest::name, MissionTest::verify);
    }
}
