package dev.rowan.internal.load;

import dev.rowan.bt.Mission;
import dev.rowan.bt.Port;
import dev.rowan.bt.Problem;
import dev.rowan.bt.Services;
import dev.rowan.internal.check.DataFlow;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.run.Lazy;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.tree.Layout;
import dev.rowan.internal.tree.NodeSpec;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A mission without errors, with what Rowan's own tools need beyond the public interface. */
public final class LoadedMission implements Mission {
    private final List<SourceText> files;
    private final String mainTree;
    private final Map<String, NodeSpec> trees;
    private final Signature parameters;
    private final Constants constants;
    private final List<Problem> warnings;
    private final Lazy<String> fingerprint = new Lazy<>(this::digest);
    private final Lazy<Set<String>> factKeys = new Lazy<>(() -> new DataFlow(layout(), List.of()).factKeys());

    LoadedMission(
            List<SourceText> files,
            String mainTree,
            Map<String, NodeSpec> trees,
            Signature parameters,
            Constants constants,
            List<Problem> warnings) {
        this.constants = constants;
        this.files = files;
        this.mainTree = mainTree;
        this.trees = trees;
        this.parameters = parameters;
        this.warnings = warnings;
    }

    public static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=.)\\.[^.]*$", "");
    }

    @Override
    public String name() {
        return nameOf(files.get(0).file());
    }

    @Override
    public List<Port<?>> parameters() {
        return parameters.ports();
    }

    public String mainTree() {
        return mainTree;
    }

    public Constants constants() {
        return constants;
    }

    /** The names and types of all its nodes, be they in a tree that is never called or below a stub. */
    public Set<String> nodeNames() {
        return trees.values().stream()
                .flatMap(root -> Stream.concat(Stream.of(root.element()), root.element().descendants().stream()))
                .flatMap(element ->
                        Stream.concat(Stream.of(NodeResolver.idOf(element)), element.attribute("name").stream()))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    public Signature signature() {
        return parameters;
    }

    @Override
    public List<Problem> warnings() {
        return warnings;
    }

    /** Changes whenever the text of the mission, or of a file that it includes, does. */
    public String fingerprint() {
        return fingerprint.get();
    }

    /** The root entries that facts may set: those that the mission spells with {@code @}. */
    public Set<String> factKeys() {
        return factKeys.get();
    }

    /** Says which node needs a service that is not among the given ones, if any does. */
    public Optional<Problem> unmetNeed(Predicate<Class<?>> available) {
        return layout().nodes().stream()
                .filter(node -> node.spec().origin() != NodeSpec.Origin.STUB)
                .flatMap(node -> LiveTree.unmetNeed(node.spec(), available).stream())
                .findFirst();
    }

    private String digest() {
        try {
            MessageDigest digest = MessageDigest.getInstance("SHA-256");
            files.forEach(file -> digest.update((file.text() + '\0').getBytes(StandardCharsets.UTF_8)));
            return HexFormat.of().formatHex(digest.digest(), 0, 12);
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }

    /** The main tree with its subtrees expanded, on a fresh blackboard that holds the parameters' defaults. */
    public Layout layout() {
        Layout layout = Layout.of(mainTree, trees);
        parameters.assignDefaults(layout.blackboard());
        return layout;
    }

    @Override
    public LiveTree newTree(Services services) {
        return new LiveTree(layout(), services, LiveTree::declaredNode);
    }
}
