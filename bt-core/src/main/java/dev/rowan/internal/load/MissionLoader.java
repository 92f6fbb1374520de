package dev.rowan.internal.load;

import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeCatalog;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Problem;
import dev.rowan.internal.check.Analysis;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.value.Conversions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads missions.
 *
 * @param unknown how serious unknown nodes and missing subtrees or includes are
 * @param stubs the names and types of nodes that a test replaces
 * @param analyse whether to look for mistakes across nodes too, which a test of a fragment does not want
 * @param tree the tree to run, instead of the file's main tree
 * @param palettes the nodes of other programs, which win over those of the catalog
 */
public record MissionLoader(
        NodeCatalog catalog,
        Problem.Severity unknown,
        StubLabels stubs,
        boolean analyse,
        @Nullable String tree,
        List<NodePalette> palettes) {

    /**
     * What reading a file gave.
     *
     * @param nodes the number of elements in the file's own trees
     * @param mission null if there is an error or no main tree
     * @param files the files that were read
     */
    public record Result(
            int nodes, List<Problem> problems, @Nullable LoadedMission mission, List<SourceText> files) {
        public boolean hasErrors() {
            return problems.stream().anyMatch(Problem::isError);
        }

        public LoadedMission orThrow() {
            if (mission != null) {
                return mission;
            }
            throw hasErrors()
                    ? new MissionException(problems)
                    : files.get(0)
                            .at(0)
                            .refusal(
                                    "there is no main tree to run; define one, and name it with --tree or <root main_tree_to_execute=\"...\">");
        }
    }

    public static MissionLoader strict(NodeCatalog catalog) {
        return new MissionLoader(catalog, Problem.Severity.ERROR, StubLabels.NONE, true, null, List.of());
    }

    public static MissionLoader allowingUnknown(NodeCatalog catalog) {
        return new MissionLoader(catalog, Problem.Severity.WARNING, StubLabels.NONE, true, null, List.of());
    }

    public MissionLoader stubbing(StubLabels labels, boolean analysing) {
        return new MissionLoader(catalog, unknown, labels, analysing, tree, palettes);
    }

    /** Null keeps the choice as it is. */
    public MissionLoader choosing(@Nullable String id) {
        return new MissionLoader(catalog, unknown, stubs, analyse, id == null ? tree : id, palettes);
    }

    public MissionLoader with(List<NodePalette> more) {
        return new MissionLoader(
                catalog,
                unknown,
                stubs,
                analyse,
                tree,
                Stream.concat(palettes.stream(), more.stream()).toList());
    }

    public Result read(Path file) {
        try {
            return read(UserFiles.text(file));
        } catch (MissionException e) {
            return new Result(0, e.problems(), null, List.of());
        } catch (BadInput e) {
            String cause = Conversions.reason(e).substring(file.toString().length() + 2);
            return new Result(
                    0, List.of(new SourceText(file, "").at(0).problem(Problem.Severity.ERROR, cause)), null, List.of());
        }
    }

    public Result read(SourceText source) {
        Problems problems = new Problems();
        MissionFiles files = null;
        LoadedMission mission = null;
        try {
            files = new MissionFiles(source, unknown, problems);
            mission = resolve(files, problems);
        } catch (MissionException e) {
            e.problems().forEach(problems::add);
        }
        return new Result(
                files == null ? 0 : files.ownNodes(),
                problems.sorted(),
                mission,
                files == null ? List.of(source) : files.sources());
    }

    private @Nullable LoadedMission resolve(MissionFiles files, Problems problems) {
        palettes.forEach(files::addProject);
        SourceText first = files.root().location().source();
        boolean project = NodePalette.isProject(first.file());
        Constants constants = new Constants(files.constants(), problems);
        Models models = new Models(
                project ? with(List.of(NodePalette.ofProject(first))).palettes : palettes,
                files.models(),
                constants,
                catalog,
                problems);
        NodeResolver resolver = new NodeResolver(this, models, new Scripts(constants), files, problems);
        Map<String, NodeSpec> trees = new LinkedHashMap<>();
        files.trees().forEach((id, each) -> resolver.tree(each.element(), each.format())
                .ifPresent(root -> trees.put(id, root)));
        CallGraph calls = new CallGraph(trees);
        List<String> tops = (project ? files.trees().keySet() : files.ownTrees())
                .stream()
                        .filter(id -> trees.containsKey(id) && !calls.isCalled(id))
                        .toList();
        Optional<String> main = mainTree(files, tops, problems).filter(trees::containsKey);
        NodeType model = main.map(models::subtree).orElse(null);
        if (analyse) {
            main.ifPresent(
                    id -> Analysis.ofMain(Layout.of(id, trees), model == null ? List.of() : model.ports(), problems));
            long budget = CallGraph.MAX_NODES;
            for (String id : tops) {
                budget -= calls.expandedNodes(id);
                if (budget >= 0 && !main.equals(Optional.of(id))) {
                    Analysis.ofFragment(Layout.of(id, trees), problems);
                }
            }
        }
        return problems.hasErrors() || main.isEmpty()
                ? null
                : new LoadedMission(
                        files.sources(), main.get(), trees, new Signature(model), constants, problems.sorted());
    }

    private Optional<String> mainTree(MissionFiles files, List<String> tops, Problems problems) {
        Optional<String> named = Optional.ofNullable(tree).or(() -> files.root().attribute("main_tree_to_execute"));
        if (named.isPresent() && !files.trees().containsKey(named.get())) {
            problems.add(files.root()
                    .locate("main_tree_to_execute")
                    .problem(
                            tree == null ? unknown : Problem.Severity.ERROR,
                            "there is no tree '" + named.get() + "'"
                                    + Spelling.suggestOrList(
                                            named.get(), files.trees().keySet())));
        }
        if (named.isEmpty() && files.ownTrees().isEmpty() && files.trees().size() == 1) {
            return files.trees().keySet().stream().findFirst();
        }
        return named.or(() -> tops.size() == 1 ? Optional.of(tops.get(0)) : Optional.empty());
    }
}
