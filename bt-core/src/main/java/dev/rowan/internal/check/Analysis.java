package dev.rowan.internal.check;

import dev.rowan.bt.Port;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.tree.Layout;
import java.util.List;

/** Runs every check over an expanded tree. */
public final class Analysis {
    private Analysis() {}

    public static void ofMain(Layout layout, List<Port<?>> parameters, Problems problems) {
        check(layout, parameters, problems).reportUnwritten(problems);
    }

    /** A tree that nothing here calls. Its unknown caller may well write the keys that it reads. */
    public static void ofFragment(Layout layout, Problems problems) {
        check(layout, List.of(), problems);
    }

    private static DataFlow check(Layout layout, List<Port<?>> parameters, Problems problems) {
        ControlFlow.check(layout, problems);
        SharedResources.check(layout.root(), problems);
        DataFlow flow = new DataFlow(layout, parameters);
        flow.reportClashes(problems);
        return flow;
    }
}
