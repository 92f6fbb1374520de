package dev.rowan.internal.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Problem;
import dev.rowan.bt.RandomTrees;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.Tree;
import dev.rowan.bt.ValueType;
import dev.rowan.bt.Xml;
import dev.rowan.internal.text.SourceText;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SavedFilesTest {
    private static final String BODY = Xml.tree("\n<Script code=\"word := 'café'\"/>\n");
    private final MissionLoader loader = MissionLoader.strict(NodeCatalog.builtIn());

    @TempDir
    Path folder;

    private MissionLoader.Result read(String name, String text) throws IOException {
        return loader.read(Files.writeString(folder.resolve(name), text));
    }

    private static String wordOf(MissionLoader.Result result) {
        Tree tree = result.orThrow().newTree(Services.none());
        tree.tick();
        return tree.blackboard().get("word", ValueType.TEXT).orElseThrow();
    }

    static Stream<byte[]> encodings() {
        String legacy = "<?xml version='1.0' encoding='windows-1252'?>";
        return Stream.of(
                ("\ufeff" + BODY).getBytes(StandardCharsets.UTF_8),
                BODY.getBytes(StandardCharsets.UTF_16),
                ("\ufeff" + BODY).getBytes(StandardCharsets.UTF_16LE),
                BODY.getBytes(StandardCharsets.UTF_16LE),
                (legacy + BODY).getBytes(Charset.forName("windows-1252")),
                ("\n<!-- a -- b -->\n" + legacy + BODY).getBytes(Charset.forName("windows-1252")),
                ("<?xml version='1.0' encoding='UTF-16'?>" + BODY).getBytes(StandardCharsets.UTF_8),
                BODY.replace("\n", "\r\n").getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("encodings")
    void readsEveryEncodingAlike(byte[] bytes) throws IOException {
        assertThat(wordOf(loader.read(Files.write(folder.resolve("a.xml"), bytes))))
                .isEqualTo("café");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<Root><BehaviorTree><Script code=\"word := 1 < 2 && 3 &gt; 2 ? 'ok' : ''\"/></BehaviorTree></Root>",
                "<root><BehaviorTree ID='A'><Root><Action ID='Script' name='' _skipIf='' _collapsed='true' code='word := \"ok\"'/></Root></BehaviorTree></root>",
                "<root BTCPP_format='7'><BehaviorTree ID='B'><SetBlackboard output_key='word' value='ok'/></BehaviorTree>"
                        + "<BehaviorTree ID='A'><SubTree ID='B' _autoremap='true'/></BehaviorTree></root>",
            })
    void readsWhatEditorsAndPeopleWrite(String xml) throws IOException {
        assertThat(wordOf(read("a.xml", xml))).isEqualTo("ok");
    }

    @Test
    void anUndeclaredLegacyEncodingIsNotGuessed() throws IOException {
        Problem problem = loader.read(Files.write(folder.resolve("a.xml"), BODY.getBytes(StandardCharsets.ISO_8859_1)))
                .problems()
                .get(0);

        assertThat(problem.line()).isEqualTo(2);
        assertThat(problem.message()).contains("save the file as UTF-8");
    }

    @Test
    void aFileOfModelsChecksCleanButCannotRun() throws IOException {
        MissionLoader.Result result = read("a.xml", "<root><TreeNodesModel><Action ID='A'/></TreeNodesModel></root>");

        assertThat(result.problems()).isEmpty();
        assertThatThrownBy(result::orThrow).hasMessageContaining("no main tree");
    }

    @Test
    void includesAreRelativeAndCountedApart() throws IOException {
        Files.createDirectory(folder.resolve("parts"));
        read(
                "parts/b.xml",
                "<root BTCPP_format='4'><BehaviorTree ID='B'><Script code=\"word := 'ok'\"/></BehaviorTree></root>");
        MissionLoader.Result result = read(
                "a.xml",
                Xml.trees(
                        "<include path='parts\\b.xml'/><include path='./parts/b.xml'/><BehaviorTree ID='Main'><SubTree ID='B' word='{=}'/></BehaviorTree>"));

        assertThat(wordOf(result)).isEqualTo("ok");
        assertThat(result.nodes()).isEqualTo(1);
        assertThat(result.problems()).isEmpty();
    }

    static Stream<String[]> refused() {
        String doubling = IntStream.range(0, 60)
                .mapToObj(i ->
                        "<BehaviorTree ID='T%d'><Sequence><SubTree ID='T%d'/><SubTree ID='T%d'/></Sequence></BehaviorTree>"
                                .formatted(i, i + 1, i + 1))
                .collect(Collectors.joining());
        String chain = IntStream.range(0, 20_000)
                .mapToObj(i -> "<BehaviorTree ID='T%d'><SubTree ID='T%d'/></BehaviorTree>".formatted(i, i + 1))
                .collect(Collectors.joining());
        return Stream.of(new String[][] {
            {"<!DOCTYPE root [<!ENTITY x SYSTEM 'a.xml'>]>" + BODY, "DTDs and entities are not allowed"},
            {Xml.tree("<Inverter>".repeat(5000)), "limit of 256"},
            {Xml.tree("<Sequence>" + "<A/>".repeat(100_001)), "limit of 100000"},
            {" ".repeat(5 << 20), "limit of 4 MiB"},
            {Xml.trees(doubling), "more than the limit of 100000 nodes"},
            {Xml.trees(chain), "deeper than the limit of 512"},
            {Xml.tree("<SubTree ID='Main'/>"), "calls itself in a cycle (Main > Main)"},
            {Xml.trees("<include path='a.xml'/>"), "includes itself"},
            {Xml.tree("<Sequence></Fallback>"), "broken XML"},
            {Xml.tree("<Sleep msec=\"1/>\n<Sleep msec=\"2\"/>"), "not closed"},
            {"", "empty"},
        });
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("refused")
    void refusesWithTheCause(String xml, String cause) throws IOException {
        assertThat(read("a.xml", xml).problems())
                .anyMatch(problem -> problem.isError() && problem.message().contains(cause));
    }

    @Test
    void theDeepestAllowedTreeTicks() throws IOException {
        String open = "<Inverter _while='true'>".repeat(250);
        String close = "</Inverter>".repeat(250);
        String xml = Xml.trees("<BehaviorTree ID='Main'>" + open + "<SubTree ID='B'/>" + close
                + "</BehaviorTree><BehaviorTree ID='B'>" + open + "<ScriptCondition code='" + "(".repeat(190) + "1"
                + ")".repeat(190) + "'/>" + close + "</BehaviorTree>");

        assertThat(read("a.xml", xml).orThrow().newTree(Services.none()).tick()).isEqualTo(Status.SUCCESS);
    }

    @Property(seed = "2", tries = 3000)
    void damagedFilesGiveAResultOrALocatedError(@ForAll long seed) {
        Random random = new Random(seed);
        String[] splinters = {
            "<",
            ">",
            "\"",
            "'",
            "&",
            "<!--",
            "</",
            "/>",
            "{",
            "}",
            "\n",
            "\0",
            "<![CDATA[",
            "&#0;",
            "=",
            " ID=\"Main\"",
            "<include/>"
        };
        StringBuilder xml = new StringBuilder(new RandomTrees(seed).mission());
        for (int damage = random.nextInt(4); damage >= 0; damage--) {
            int at = random.nextInt(xml.length());
            xml.replace(
                    at,
                    at + random.nextInt(8),
                    random.nextBoolean() ? "" : splinters[random.nextInt(splinters.length)]);
        }
        MissionLoader.Result result = MissionLoader.allowingUnknown(NodeCatalog.builtIn())
                .read(new SourceText(Path.of("a.xml"), xml.toString()));

        assertThat(result.mission() != null
                        || !result.problems().isEmpty()
                        || !xml.toString().contains("main_tree_to_execute"))
                .isTrue();
        assertThat(result.problems()).allSatisfy(problem -> {
            assertThat(problem.line())
                    .isBetween(1, (int) xml.chars().filter(c -> c == '\n').count() + 1);
            assertThat(problem.column()).isPositive();
        });
    }
}
