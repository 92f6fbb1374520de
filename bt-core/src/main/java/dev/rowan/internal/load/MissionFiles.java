package dev.rowan.internal.load;

import dev.rowan.bt.Problem;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Location;
import dev.rowan.internal.text.Problems;
import dev.rowan.internal.text.SourceText;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.text.UserFiles;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.xml.XmlElement;
import dev.rowan.internal.xml.XmlReader;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** A mission file with everything that it includes: the trees and models, not yet resolved. */
final class MissionFiles {
    private static final int MAX_FILES = 200;

    record TreeElement(XmlElement element, Format format) {}

    private final Map<String, TreeElement> trees = new LinkedHashMap<>();
    private final List<String> ownTrees = new ArrayList<>();
    private final List<XmlElement> models = new ArrayList<>();
    private final List<XmlElement> constants = new ArrayList<>();
    private final Map<Path, SourceText> sources = new LinkedHashMap<>();
    private final Deque<Path> including = new ArrayDeque<>();
    private final Problems problems;
    private final Problem.Severity missing;
    private final XmlElement root;
    private int ownNodes;
    private long characters;

    MissionFiles(SourceText source, Problem.Severity missing, Problems problems) {
        this.problems = problems;
        this.missing = missing;
        root = XmlReader.read(source);
        add(root, Format.FOUR);
    }

    XmlElement root() {
        return root;
    }

    Map<String, TreeElement> trees() {
        return trees;
    }

    /** The IDs of the trees in the first file. */
    List<String> ownTrees() {
        return ownTrees;
    }

    int ownNodes() {
        return ownNodes;
    }

    List<XmlElement> constants() {
        return constants;
    }

    List<XmlElement> models() {
        return models;
    }

    List<SourceText> sources() {
        return List.copyOf(sources.values());
    }

    /** Adds the trees of the project that the mission is a part of. */
    void addProject(NodePalette project) {
        for (Path file : project.files()) {
            if (!Files.isRegularFile(file)) {
                problems.add(project.start()
                        .problem(missing, "the included file '" + file + "' does not exist; check the path"));
            } else if (!sources.containsKey(identity(file))) {
                add(XmlReader.read(UserFiles.text(file)), Format.FOUR);
            }
        }
    }

    private void add(XmlElement document, Format inherited) {
        if (!document.tag().equalsIgnoreCase("root")) {
            throw document.location()
                    .refusal("a mission starts with <root>, not <" + document.tag() + ">; wrap the trees in <root>");
        }
        SourceText source = document.location().source();
        Path identity = identity(source.file());
        sources.put(identity, source);
        characters += source.text().length();
        if (sources.size() > MAX_FILES || characters > UserFiles.MAX_TEXT_BYTES) {
            throw document.location()
                    .refusal("with its includes, the mission passes the limit of " + MAX_FILES + " files or "
                            + (UserFiles.MAX_TEXT_BYTES >> 20) + " MiB; include less");
        }
        including.push(identity);
        Format format = Format.of(document, inherited, problems);
        for (XmlElement child : document.children()) {
            switch (child.tag()) {
                case "BehaviorTree" -> addTree(child, format);
                case "TreeNodesModel" -> models.addAll(child.children());
                case "Constant", "Enum" -> constants.add(child);
                case "include" -> include(child, format);
                default ->
                    problems.warning(
                            child.location(),
                            "<" + child.tag() + "> means nothing here, and is ignored"
                                    + Spelling.suggestOrList(
                                            child.tag(),
                                            List.of("BehaviorTree", "TreeNodesModel", "include", "Constant", "Enum")));
            }
        }
        including.pop();
    }

    private void addTree(XmlElement tree, Format format) {
        boolean own = tree.location().source().equals(root.location().source());
        String id = tree.attribute("ID").orElse("BehaviorTree_" + trees.size());
        TreeElement earlier = trees.get(id);
        if (earlier != null) {
            Location first = earlier.element().location();
            boolean sameFile = first.source().equals(tree.location().source());
            problems.add(tree.location()
                    .problem(
                            sameFile ? Problem.Severity.ERROR : Problem.Severity.WARNING,
                            "the tree '" + id + "' is also defined at " + first + "; rename or remove one"));
        }
        if (own || !ownTrees.contains(id)) {
            trees.put(id, new TreeElement(tree, format));
        }
        if (own) {
            ownTrees.add(id);
            ownNodes += tree.descendants().size();
        }
    }

    private void include(XmlElement include, Format format) {
        Optional<String> written = include.attribute("path");
        if (written.isEmpty()) {
            problems.error(include.location(), "<include> needs a path; write <include path=\"other.xml\"/>");
            return;
        }
        try {
            Path file = locate(include, written.get()).normalize();
            if (including.contains(identity(file))) {
                problems.error(
                        include.location(),
                        "'" + written.get() + "' includes itself through this line; remove one include of the cycle");
            } else if (!Files.isRegularFile(file)) {
                problems.add(include.location()
                        .problem(
                                missing,
                                "the included file '" + file + "' does not exist; check the path"
                                        + include.attribute("ros_pkg")
                                                .map(name -> ", or add the package '" + name + "' to AMENT_PREFIX_PATH")
                                                .orElse("")));
            } else if (!sources.containsKey(identity(file))) {
                add(XmlReader.read(UserFiles.text(file)), format);
            }
        } catch (BadInput e) {
            problems.error(include.location(), Conversions.reason(e));
        }
    }

    /** A ROS package is looked for where ROS 2 installs it, and then among the folders around the file. */
    private static Path locate(XmlElement include, String written) {
        Path from = include.location().source().file();
        Path plain = UserFiles.beside(from, written);
        return include.attribute("ros_pkg")
                .flatMap(name -> {
                    Stream<Path> installed = Arrays.stream(System.getenv()
                                    .getOrDefault("AMENT_PREFIX_PATH", "")
                                    .split(File.pathSeparator))
                            .filter(prefix -> !prefix.isEmpty())
                            .map(prefix -> Path.of(prefix, "share", name));
                    Stream<Path> around = Stream.iterate(from.toAbsolutePath(), Objects::nonNull, Path::getParent)
                            .filter(folder -> folder.endsWith(name));
                    return Stream.concat(installed, around)
                            .map(folder -> folder.resolve(written))
                            .filter(Files::isRegularFile)
                            .findFirst();
                })
                .orElse(plain);
    }

    private static Path identity(Path file) {
        try {
            return file.toRealPath();
        } catch (IOException e) {
            return file.toAbsolutePath().normalize();
        }
    }
}
