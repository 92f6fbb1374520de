package dev.rowan.internal.verify;

import dev.rowan.bt.Xml;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Random missions over parameters, facts, lists, text and loops, with leaves that have typed ports. */
final class RandomMissions {
    private static final String MODEL = """
        <TreeNodesModel><SubTree ID="Main">
          <input_port name="a" type="number"/><input_port name="b" type="number" default="2"/><input_port name="k" type="integer" default="1"/>
          <input_port name="t" type="text" default=""/><input_port name="u" type="text"/><input_port name="opt" type="number" default=""/>
          <input_port name="list" type="list of integer" default=""/><input_port name="flag" type="boolean" default="false"/>
          <input_port name="any"/><input_port name="level" type="number" default="0"/><input_port name="colour" type="Colour" default="RED"/>
        </SubTree></TreeNodesModel><Enum name="Colour" values="RED GREEN BLUE=5"/>""";
    private static final List<String> NUMBERS = List.of(
            "a", "a", "b", "k", "n", "n", "x", "opt", "@level", "any", "@raw", "colour", "0", "1", "2.5", "5", "5");
    private static final List<String> TEXTS =
            List.of("t", "u", "s", "s", "word", "any", "@raw", "''", "'yes'", "'no'", "'5'");
    private static final List<String> TRUTHS = List.of("@flag", "flag", "ok", "ok", "@raw", "t", "n");

    private final Random random;

    RandomMissions(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    private String any(String... options) {
        return any(List.of(options));
    }

    private String any(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    String mission() {
        String setUp = "n := 0; s := 'no'; ok := false" + any("", "; x := 1; word := 'no'", "; x := 1; word := 'no'");
        String ending = any("<Tell/>", "<Tell/>", "<Tell _skipIf=\"" + condition() + " && " + condition() + "\"/>");
        return Xml.trees("<BehaviorTree ID='Main'><Sequence><Script code=\"" + setUp + "\"/>"
                        + any("%s", "<ForceSuccess>%s</ForceSuccess>", "<ForceSuccess>%s</ForceSuccess>")
                                .formatted(node(1 + random.nextInt(3)))
                        + ending
                        + "</Sequence></BehaviorTree><BehaviorTree ID='Part'><ScriptCondition code='v > limit'/></BehaviorTree>"
                        + MODEL)
                .replace("format=\"4", any("format=\"4", "format=\"4", "format=\"3"));
    }

    String claim() {
        return any("n > 2", "s .. '' == 'yes'", "ok", "n > 0 && ok");
    }

    private String number() {
        return random.nextInt(6) == 0 ? any(NUMBERS) + any(" + ", " * ", " - ") + any(NUMBERS) : any(NUMBERS);
    }

    private String condition() {
        return switch (random.nextInt(8)) {
            case 0, 1, 2 -> number() + any(" > ", " < ", " == ", " >= ", " != ") + number();
            case 3, 4 -> any(TEXTS) + any(" == ", " == ", " != ", " < ") + any(TEXTS);
            case 5 -> any("", "!") + any(TRUTHS);
            default -> "(" + condition() + any(" && ", " || ") + condition() + ")";
        };
    }

    private String statement() {
        return any(
                "n = " + number(),
                "n = n < 6 ? n + 1 : n",
                "n = n < 6 ? n + 1 : n",
                "s = " + any(TEXTS),
                "ok = " + condition(),
                "x := " + number(),
                "n = " + any(TEXTS),
                "s = " + any(TEXTS) + " .. k",
                "s = " + condition() + " ? 'yes' : 'no'");
    }

    private String leaf() {
        return any(
                "<Measure value='{x}'/>",
                "<Hear word='{word}' text='{s}'/>",
                "<Use amount='{" + any("x", "a", "opt", "n", "@level") + "}'/>",
                "<Glance value='{" + any("x", "n", "s") + "}'/>",
                "<Collect items='{list}'/>",
                "<ScriptCondition code=\"" + condition() + "\"/>",
                "<ScriptCondition code=\"" + condition() + "\"/>",
                "<Script code=\"" + statement() + "\"/>",
                "<Script code=\"" + statement() + "\"/>",
                "<Sleep msec='" + any("50", "{k}") + "'/>",
                "<SetBlackboard output_key='" + any("n", "s") + "' value='" + any("{t}", "{opt}", "5", "{x}") + "'/>",
                "<WasEntryUpdated entry='" + any("x", "@level") + "'/>",
                "<SubTreePlus ID='Part' v='{" + any("a", "n", "t") + "}' limit='" + any("5", "{b}") + "'/>",
                "<Report key='r' value='{" + any("x", "opt") + "}'/>",
                "<UnsetBlackboard key='x'/>",
                "<Use amount='1' label='is {x}' _fill='true'/>");
    }

    private String node(int depth) {
        String guard = random.nextInt(6) > 0
                ? ""
                : any(
                                " _skipIf=\"" + condition(),
                                " _while=\"" + condition(),
                                " _post=\"" + statement(),
                                " _onFailure=\"" + statement(),
                                " _onHalted=\"" + statement())
                        + "\"";
        int kind = depth == 0 ? 0 : random.nextInt(7);
        if (kind == 0) {
            return leaf().replace("/>", guard + "/>");
        }
        String opening = kind < 4
                ? any(
                        "Sequence",
                        "Sequence",
                        "Fallback",
                        "Fallback",
                        "ReactiveSequence",
                        "ReactiveFallback",
                        "Parallel",
                        "IfThenElse",
                        "PipelineSequence",
                        "RecoveryNode",
                        "Switch variable='{" + any("t", "k", "word", "@raw", "colour") + "}' case_1='"
                                + any("yes", "5", "{u}") + "'")
                : any(
                        "Inverter",
                        "ForceSuccess",
                        "Repeat num_cycles='" + any("{k}", "2") + "'",
                        "RetryUntilSuccessful num_attempts='" + any("{k}", "3") + "'",
                        "LoopInt queue='" + any("{list}", "1;7") + "' value='{x}'",
                        "ForEach queue='{" + any("list", "any") + "}' value='{x}'",
                        "Timeout msec='" + any("100", "{k}") + "'",
                        "Precondition if=\"" + condition() + "\"",
                        "BlackboardCheckString value_A='{t}' value_B='yes'");
        return "<" + opening + guard + ">" + node(depth - 1) + (kind < 4 ? node(depth - 1) : "") + "</"
                + opening.split(" ")[0] + ">";
    }
}
