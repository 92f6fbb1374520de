package dev.rowan.internal.check;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Problem;
import dev.rowan.bt.ValueType;
import dev.rowan.bt.Xml;
import dev.rowan.internal.load.MissionLoader;
import dev.rowan.internal.text.SourceText;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CheckTest {
    private static final Port<UUID> PLACE = Port.output("place", ValueType.of("place", UUID.class), "");
    private final NodeCatalog catalog = NodeCatalog.builtIn()
            .with(
                    NodeType.action("Drive", setup -> null).owns("base"),
                    NodeType.action("Pick", setup -> null).instant().withPorts(PLACE));

    private List<Problem> check(String xml) {
        return MissionLoader.strict(catalog)
                .read(new SourceText(Path.of("a.xml"), xml))
                .problems();
    }

    private static String withWait(String body) {
        return Xml.trees("<BehaviorTree ID='Main'>" + body
                + "</BehaviorTree><BehaviorTree ID='Wait'><Sleep msec='{t}'/></BehaviorTree>");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            <Sequnce><Drive/></Sequnce> => error: unknown node 'Sequnce'; did you mean 'Sequence'?
            <Repeat num_cycles='1' num_cycels='2'><Drive/></Repeat> => error: Repeat has no port 'num_cycels'; did you mean 'num_cycles'?
            <Sleep/> => error: Sleep needs the port 'msec'
            <Sleep msec='soon'/> => error: Sleep msec: 'soon' is not a whole number
            <Sleep msec='-1'/> => must be zero or more
            <Script code='a +'/> => expected a value
            <Drive _skipif='true'/> => warning: '_skipif' is ignored; did you mean '_skipIf'?
            <SubTree ID='Wiat'/> => error: there is no tree 'Wiat'; did you mean 'Wait'?
            <Inverter><Drive/><Drive/></Inverter> => error: Inverter takes 1 child, but has 2
            <Parallel success_count='3'><Drive/></Parallel> => error: success_count: the threshold 3 can never be reached
            <Sequence><Pick place='{p}'/><SubTree ID='Wait' t='{p}'/></Sequence> => error: type clash: 'msec' takes integer, but {t} is written as place
            <SubTree ID='Wait' t='long'/> => error: type clash: 'long' is not a whole number
            <SubTree ID='Wait'/> => warning: 't' is read but never written; set it, or pass it in
            <Script code='count := 1; x := cuont'/> => warning: 'cuont' is read but never written; did you mean 'count'?
            <Fallback><ForceSuccess><Drive/></ForceSuccess><Pick/></Fallback> => warning: 'Pick' is unreachable
            <Sequence><Repeat num_cycles='-1'><Drive/></Repeat><Pick/></Sequence> => warning: 'Pick' is unreachable
            <ReactiveSequence><SubTree ID='Wait' t='5'/><Drive/></ReactiveSequence> => warning: 'Wait' takes time, and ReactiveSequence would restart it for ever
            <ReactiveFallback><Drive/><Sleep msec='5'/></ReactiveFallback> => warning: 'Drive' takes time
            <Parallel><Drive/><Inverter><Drive/></Inverter></Parallel> => both need the base
            """)
    void findsEachKindOfMistakeAndNothingElse(String body, String expected) {
        assertThat(check(withWait(body))).singleElement().asString().contains(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<ReactiveSequence><ScriptCondition code='@safe'/><Drive/></ReactiveSequence>",
                "<ReactiveFallback><Sequence><Pick/><Drive/></Sequence><Drive/></ReactiveFallback>",
                "<Fallback><AlwaysSuccess _skipIf='@busy'/><Drive/></Fallback>",
                "<Parallel><Drive/><SubTree ID='Wait' t='5'/></Parallel>",
                "<Sequence><Script code='t := 5'/><SubTree ID='Wait' _autoremap='true'/></Sequence>",
            })
    void leavesSoundIdiomsAlone(String body) {
        assertThat(check(withWait(body))).isEmpty();
    }

    @Test
    void listsEveryProblemAtItsOwnLineAndColumn() {
        List<Problem> problems =
                check(Xml.tree("<Sequence>\n  <Drve/>\n  <Sleep _while='1 < 2 && 1'\n    msec='x'/>\n</Sequence>"));

        assertThat(problems)
                .extracting(Problem::line, Problem::column, Problem::excerpt)
                .containsExactly(tuple(2, 3, "  <Drve/>"), tuple(4, 5, "    msec='x'/>"));
    }

    @Test
    void allowingUnknownMakesForeignThingsWarnings() {
        String xml = Xml.trees(
                "<include path='gone.xml'/><BehaviorTree ID='Main'><Sequence><Fly/><SubTree ID='Gone'/><Pick item='cup'/></Sequence></BehaviorTree>");
        List<Problem> problems = MissionLoader.allowingUnknown(catalog)
                .read(new SourceText(Path.of("a.xml"), xml))
                .problems();

        assertThat(problems).hasSize(4).noneMatch(Problem::isError);
        assertThat(check(xml)).hasSize(4).allMatch(Problem::isError);
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            <Grasp/><Report key='a'/> => false
            <Grasp/><Report/> => false
            <Report level='1'/> => false
            <Report key='a'/> => true
            <Grasp/><Progress percent='1'/><Report key='a'/> => true
            <Grasp/><Report key='a' vlaue='1'/> => true
            <Grasp/><Sleep/> => true
            """)
    void anotherProjectsLeafIsNotHeldToThePortsOfItsNamesake(String leaves, boolean hasErrors) {
        assertThat(MissionLoader.allowingUnknown(catalog)
                        .read(new SourceText(Path.of("a.xml"), withWait("<Sequence>" + leaves + "</Sequence>")))
                        .hasErrors())
                .isEqualTo(hasErrors);
    }
}
