package dev.rowan.internal.bench;

import dev.rowan.bt.Mission;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.Services;
import dev.rowan.bt.Tree;
import dev.rowan.internal.text.UserFiles;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The benchmark trees: a sequence of fallbacks, in each of which nine children fail and the tenth succeeds. */
final class Trees {
    private Trees() {}

    /** The file of that name in the folder that was asked for, or else a generated tree of the same shape. */
    static String named(String name) {
        String folder = System.getProperty("trees", "");
        return !folder.isEmpty()
                ? UserFiles.text(Path.of(folder, name + ".xml")).text()
                : name.equals("plain") ? plain(100) : scripted(100);
    }

    static String plain(int fallbacks) {
        return mission(
                ("<Fallback>\n" + "<AlwaysFailure/>\n".repeat(9) + "<AlwaysSuccess/></Fallback>\n").repeat(fallbacks));
    }

    static String scripted(int fallbacks) {
        String conditions = IntStream.range(0, 9)
                .mapToObj(i -> "<ScriptCondition code=\"count &gt; 10000" + i + " || state == 'out'\"/>\n")
                .collect(Collectors.joining());
        return mission("<Script code=\"count := 0; state := 'in'\"/>"
                + ("<Fallback>\n" + conditions + "<Script code='count += 1'/></Fallback>\n").repeat(fallbacks));
    }

    private static String mission(String body) {
        return "<root BTCPP_format='4'><BehaviorTree ID='Main'><Sequence>" + body + "</Sequence></BehaviorTree></root>";
    }

    static Tree load(String xml) {
        return Mission.parse(xml, NodeCatalog.builtIn()).newTree(Services.none());
    }
}
