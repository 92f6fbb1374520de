package dev.rowan.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.Xml;
import dev.rowan.bt.testing.MissionTest;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The property verify.missions sets how many random missions are tried. */
class SoundnessTest {
    @TempDir
    Path folder;

    private final RandomRuns runs = new RandomRuns();

    private MissionLoader.Result load(String xml) {
        UserFiles.write(folder.resolve("m.xml"), xml.getBytes(StandardCharsets.UTF_8));
        return MissionLoader.strict(runs.catalog).read(folder.resolve("m.xml"));
    }

    /** A counterexample must replay. */
    private Verification verify(LoadedMission mission, Claims claims, String xml) {
        Verification result =
                Verification.of(new Subject(mission, folder.resolve("m.xml"), null, List.of()), claims, 20_000);
        if (result.counterexample() != null) {
            UserFiles.write(
                    folder.resolve("m.test.yaml"), result.counterexample().getBytes(StandardCharsets.UTF_8));
            assertThatCode(() -> MissionTest.findAll(folder.resolve("m.test.yaml"), runs.catalog)
                            .forEach(MissionTest::verify))
                    .as("%s%n%s", xml, result.counterexample())
                    .doesNotThrowAnyException();
        }
        return result;
    }

    @Test
    @Tag("long")
    void noRunContradictsAProofAndEveryCounterexampleReplays() {
        Map<Verification.Verdict, Integer> verdicts = new EnumMap<>(Verification.Verdict.class);
        int first = Integer.getInteger("verify.first", 0);
        for (int seed = first; seed < first + Integer.getInteger("verify.missions", 200); seed++) {
            RandomMissions random = new RandomMissions(seed);
            String xml = random.mission();
            LoadedMission mission = load(xml).mission();
            if (mission == null) {
                continue;
            }
            for (Claims claims : List.of(
                    new Claims(List.of("Tell"), List.of(), null, List.of()),
                    new Claims(List.of(), List.of(), Script.parse(random.claim()), List.of("Tell")),
                    new Claims(List.of(), List.of(), null, List.of()))) {
                String what = "seed " + seed + ", " + claims + ": " + xml.replaceAll("(?s)<TreeNodesModel>.*", "");
                Verification.Verdict verdict = verify(mission, claims, what).verdict();
                verdicts.merge(verdict, 1, Integer::sum);
                for (int run = 0; run < 150 && verdict == Verification.Verdict.HOLDS; run++) {
                    assertThat(runs.contradiction(mission, claims)).as(what).isEmpty();
                }
            }
        }
        System.out.println("FIGURE verdicts of random claims: " + verdicts);
        assertThat(List.of(verdicts.get(Verification.Verdict.HOLDS), verdicts.get(Verification.Verdict.VIOLATED)))
                .allMatch(count -> count > 3 * verdicts.getOrDefault(Verification.Verdict.INCOMPLETE, 0));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
        VIOLATED   | <ForceSuccess><Measure value='{g}'/></ForceSuccess><ForceSuccess><Use amount='1' label='{g}' _onSuccess='g = g'/></ForceSuccess>
        VIOLATED   | <ForceSuccess><Measure value='{g}'/></ForceSuccess><ForceSuccess><Use amount='{g}'/></ForceSuccess>
        HOLDS      | <ForceSuccess><Sequence><Measure value='{g}'/><ScriptCondition code='g > 1'/></Sequence></ForceSuccess>
        HOLDS      | <ForceSuccess><Hear word='{w}'/></ForceSuccess><ScriptCondition code="w != 'maybe'"/>
        VIOLATED   | <ForceSuccess><ScriptCondition code='@in_bed'/></ForceSuccess>
        HOLDS      | <ForceSuccess><ScriptCondition code='@flag'/></ForceSuccess>
        VIOLATED   | <ForceSuccess><ScriptCondition code='opt > 1'/></ForceSuccess>
        VIOLATED   | <Inverter><ScriptCondition code='a > 5 && b > a'/></Inverter>
        VIOLATED   | <Inverter><ScriptCondition code='a > 5 && a == 5'/></Inverter>
        HOLDS      | <Inverter><ScriptCondition code='a > 3 && 2 > a'/></Inverter>
        HOLDS      | <Inverter><ScriptCondition code='k > 3 && 4 > k'/></Inverter>
        INCOMPLETE | <Inverter><ScriptCondition code='a * a == 2'/></Inverter>
        HOLDS      | <ForceSuccess><ScriptCondition code='a * a == b'/></ForceSuccess>
        VIOLATED   | <Script code='n := 0'/><Repeat num_cycles='{k}'><Script code='n += 1'/></Repeat><ScriptCondition code='n < 5'/>
        HOLDS      | <ForceSuccess><Repeat num_cycles='{k}'><Measure/></Repeat></ForceSuccess>
        VIOLATED   | <Script code='n := 0'/><LoopInt queue='{list}'><Script code='n += 1'/></LoopInt><ScriptCondition code='n < 7'/>
        HOLDS      | <LoopInt queue='{list}' value='{i}'><ForceSuccess><ScriptCondition code='i > 2'/></ForceSuccess></LoopInt>
        VIOLATED   | <Sleep msec='{k}'/>
        VIOLATED   | <ForceSuccess><Use amount='{a}'/></ForceSuccess>
        INCOMPLETE | <Inverter><ScriptCondition code="t .. 'b' == 'zab'"/></Inverter>
        VIOLATED   | <Script code='@level := 1'/><Sleep msec='1'/><ScriptCondition code='@level == 1'/>
        """)
    void whatComesFromOutsideIsCoveredOrSaidToBeSampled(Verification.Verdict verdict, String before) {
        String model = new RandomMissions(0).mission().replaceAll("(?s).*(<TreeNodesModel>.*)</root>", "$1");
        String xml =
                Xml.trees("<BehaviorTree ID='Main'><Sequence>" + before + "<Tell/></Sequence></BehaviorTree>" + model);
        Verification result = verify(load(xml).orThrow(), new Claims(List.of("Tell"), List.of(), null, List.of()), xml);
        assertThat(result.verdict()).as(result.reason()).isEqualTo(verdict);
        assertThat(result.reason().contains("only samples were tried of '"))
                .isEqualTo(verdict == Verification.Verdict.INCOMPLETE);
    }

    @Test
    void aClaimAboutAMisspeltEntryIsRefusedAndOneThatIsNeverTrueIsPointedOut() {
        LoadedMission mission = load(Xml.tree("<Sequence><Tell/><Script code=\"outcome := 'ok'\"/></Sequence>"))
                .orThrow();
        assertThatThrownBy(() -> verify(
                        mission, new Claims(List.of(), List.of(), Script.parse("outcom == 'ok'"), List.of("Tell")), ""))
                .hasMessageContaining("did you mean 'outcome'");
        assertThat(verify(
                                mission,
                                new Claims(List.of(), List.of(), Script.parse("outcome == 'okk'"), List.of("Tell")),
                                "")
                        .notes())
                .singleElement()
                .asString()
                .contains("is never true");
    }
}
