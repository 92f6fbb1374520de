package dev.rowan.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.RandomTrees;
import dev.rowan.bt.Xml;
import dev.rowan.bt.testing.MissionTest;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.text.UserFiles;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VerifyTest {
    @TempDir
    Path folder;

    private static Claims always(String node) {
        return new Claims(List.of(node), List.of(), null, List.of());
    }

    private LoadedMission load(String xml) {
        UserFiles.write(folder.resolve("m.xml"), xml.getBytes(StandardCharsets.UTF_8));
        return MissionLoader.allowingUnknown(NodeCatalog.builtIn())
                .read(folder.resolve("m.xml"))
                .orThrow();
    }

    /** Every counterexample is replayed, and must pass. */
    private Verification verify(LoadedMission mission, Claims claims) {
        Verification result =
                Verification.of(new Subject(mission, folder.resolve("m.xml"), null, List.of()), claims, 5000);
        if (result.counterexample() != null) {
            UserFiles.write(
                    folder.resolve("m.test.yaml"), result.counterexample().getBytes(StandardCharsets.UTF_8));
            MissionTest.findAll(folder.resolve("m.test.yaml"), NodeCatalog.builtIn())
                    .forEach(MissionTest::verify);
        }
        return result;
    }

    private static long ticksOf(Verification result) {
        long ticks =
                result.run().stream().filter(line -> line.startsWith("Tick")).count();
        return ticks == 0 || ticks > BruteForce.TICKS ? Integer.MAX_VALUE : ticks;
    }

    @Test
    void verdictsAndShortestRunsAgreeWithBruteForce() {
        Map<Verification.Verdict, Integer> verdicts = new EnumMap<>(Verification.Verdict.class);
        for (int seed = 0; seed < Integer.getInteger("verify.trees", 400); seed++) {
            Iterator<String> names =
                    Stream.iterate("A", name -> name.equals("A") ? "B" : "A").iterator();
            String xml = Pattern.compile("<Work")
                    .matcher(new RandomTrees(seed).mission(2 + seed % 2))
                    .replaceAll(found -> "<Work name='" + names.next() + "'")
                    .replaceFirst(
                            "(?s)(<BehaviorTree ID=\"Main\">)(.*?)(</BehaviorTree>)",
                            "$1<Sequence><Script code='n := 1'/>$2</Sequence>$3");
            if (!xml.contains("name='B'")) {
                continue;
            }
            LoadedMission mission = load(xml);
            BruteForce truth = new BruteForce(mission);
            Verification ends = verify(mission, always("A"));
            Verification apart = verify(mission, new Claims(List.of(), List.of(List.of("A", "B")), null, List.of()));
            if (truth.exhausted
                    && ends.verdict() != Verification.Verdict.INCOMPLETE
                    && apart.verdict() != Verification.Verdict.INCOMPLETE) {
                assertThat(List.of(ticksOf(ends), ticksOf(apart)))
                        .as(xml)
                        .containsExactly((long) truth.shortestWithoutA, (long) truth.shortestTogether);
                assertThat(truth.reached.stream().mapToObj(mission.layout().nodes()::get))
                        .as(xml)
                        .noneMatch(node -> ends.unreachable()
                                        .contains("'" + node.spec().name() + "' ("
                                                + node.spec().location() + ")")
                                && !node.spec().name().equals("Sequence"));
                Stream.of(ends, apart).forEach(result -> verdicts.merge(result.verdict(), 1, Integer::sum));
            }
        }
        assertThat(verdicts.values()).hasSize(2).allMatch(count -> count > 30);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "<Sequence><ForceSuccess><Work/></ForceSuccess><Tell/></Sequence> | HOLDS",
                "<Sequence><Work/><Tell/></Sequence> | VIOLATED",
                "<Timeout msec='9000'><Sequence><Sleep msec='5'/><Tell/></Sequence></Timeout> | VIOLATED",
                "<Tell _skipIf='@level > 3 &amp;&amp; 3.5 > @level'/> | VIOLATED",
                "<Tell _skipIf='@level > 3 &amp;&amp; 2 > @level'/> | VIOLATED",
                "<Tell _skipIf='@level * 100 == 20'/> | VIOLATED",
                "<Sequence><Inverter><ScriptCondition code='@x * @x == 2'/></Inverter><Tell/></Sequence> | VIOLATED",
                "<Tell _skipIf='mine != yours'/> | VIOLATED",
                "<Sequence><ForceSuccess><Work out='{a}'/></ForceSuccess><Switch2 variable='{a}' case_1='x' case_2='y'><Tell/><AlwaysSuccess/><Tell/></Switch2></Sequence> | VIOLATED",
                "<Sequence><Script code='was := @on'/><Sleep msec='1'/><Tell _skipIf='was &amp;&amp; !@on'/></Sequence> | VIOLATED",
                "<Sequence><ForceSuccess><Work out='{list}'/></ForceSuccess><LoopInt queue='{list}' value='{i}'><ScriptCondition code='i != 7'/></LoopInt><Tell/></Sequence> | VIOLATED",
                "<Sequence><Sleep msec='1'/><WasEntryUpdated entry='@e'/><Tell/></Sequence> | VIOLATED",
                "<Sequence><Script code='a := 1'/><Script code='b := a + missing; missing := 1'/><Tell/></Sequence> | VIOLATED",
                "<Sequence><Script code='n := 0'/><Repeat num_cycles='-1'><ScriptCondition code='n += 1; n > 0'/></Repeat><Tell/></Sequence> | INCOMPLETE",
            })
    void outsideValuesTimersAndErrorsAreAllExplored(String body, Verification.Verdict verdict) {
        assertThat(verify(load(Xml.tree(body)), always("Tell")).verdict()).isEqualTo(verdict);
    }

    @Test
    void withoutClaimsItReportsDeadBranchesAndEndlessStates() {
        Verification result = verify(load(Xml.tree("""
                <Fallback><Work/><KeepRunningUntilFailure><AlwaysSuccess/></KeepRunningUntilFailure><Rescue/></Fallback>""")), new Claims(List.of(), List.of(), null, List.of()));
        assertThat(result.reason()).contains("never ends");
        assertThat(result.run()).containsExactly("Tick 1: 'Work' fails, the mission keeps running.");
        assertThat(result.unreachable()).singleElement().asString().startsWith("'Rescue'");
    }

    @Test
    void aModelledConditionNeverRunsAndItsInputsAreNotWritten() {
        LoadedMission mission = load(Xml.trees("""
                <BehaviorTree ID="Main"><Sequence><Script code="x := 1"/><Parallel><Near at="{x}"/><Drive/></Parallel><Tell _skipIf="x != 1"/></Sequence></BehaviorTree>
                <TreeNodesModel><Condition ID="Near"><input_port name="at"/></Condition><Action ID="Drive"/><Action ID="Tell"/></TreeNodesModel>"""));
        assertThat(verify(
                                mission,
                                new Claims(
                                        List.of(),
                                        List.of(List.of("Near", "Drive")),
                                        Script.parse("x != 1"),
                                        List.of("Tell")))
                        .verdict())
                .isEqualTo(Verification.Verdict.HOLDS);
        assertThatThrownBy(() -> verify(mission, always("Tel"))).hasMessageContaining("did you mean 'Tell'");
    }
}
