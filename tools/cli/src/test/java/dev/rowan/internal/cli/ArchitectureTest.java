package dev.rowan.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SlicesRuleDefinition;
import dev.rowan.bt.Node;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("dev.rowan");
    private static final Pattern MODULE = Pattern.compile(
            "(bt-core|bt-nodes|db-adapter|sim|navigation|ros2|speech|vision|web|visualizer|hub|cli)(/target/|[-.\\w]*\\.jar)");
    private static final Map<String, String> LIBRARY_OWNERS = Map.of(
            "java.sql",
            "db-adapter hub cli",
            "org.opencv",
            "vision",
            "ai.onnxruntime",
            "vision speech",
            "edu.cmu.sphinx",
            "speech",
            "javax.sound",
            "speech",
            "java.net.http",
            "ros2 hub",
            "io.vertx",
            "web hub",
            "com.sun.net.httpserver",
            "",
            "jakarta.mail",
            "hub",
            "picocli",
            "cli");

    private static String moduleOf(JavaClass type) {
        return MODULE.matcher(type.getSource().orElseThrow().getUri().toString())
                .results()
                .reduce((earlier, later) -> later)
                .orElseThrow()
                .group(1);
    }

    private static Set<String> mayUse(String module) {
        return switch (module) {
            case "bt-core" -> Set.of();
            case "bt-nodes", "db-adapter", "web" -> Set.of("bt-core");
            case "visualizer" -> Set.of("bt-core", "web");
            case "hub" -> Set.of("bt-core", "web", "db-adapter");
            default -> Set.of("bt-core", "bt-nodes");
        };
    }

    @Test
    void onlyTheCommandWiresModulesTogetherAndEachLibraryHasItsPlace() {
        assertThat(CLASSES.stream().map(ArchitectureTest::moduleOf).distinct()).hasSize(12);
        for (JavaClass type : CLASSES) {
            String module = moduleOf(type);
            type.getDirectDependenciesFromSelf().forEach(dependency -> {
                JavaClass target = dependency.getTargetClass().getBaseComponentType();
                if (CLASSES.contain(target.getName())
                        && !module.equals("cli")
                        && !moduleOf(target).equals(module)) {
                    assertThat(mayUse(module)).as(dependency.getDescription()).contains(moduleOf(target));
                }
                LIBRARY_OWNERS.forEach((library, owners) -> assertThat(
                                !target.getName().startsWith(library) || owners.contains(module))
                        .as(dependency.getDescription())
                        .isTrue());
            });
        }
    }

    @Test
    void nodesReadNoClockButTheInjectedOneAndNeverWait() {
        List<JavaClass> nodes = CLASSES.stream()
                .filter(type ->
                        type.isAssignableTo(Node.class) && !moduleOf(type).equals("db-adapter"))
                .toList();
        assertThat(nodes).hasSizeGreaterThan(50);
        assertThat(nodes.stream().flatMap(type -> type.getMethodCallsFromSelf().stream()))
                .noneMatch(call -> call.getName().matches("nanoTime|currentTimeMillis|now|sleep|parkNanos|wait"));
    }

    @Test
    void thePublicApiIsThisListAndShowsNothingInternal() {
        List<JavaClass> api = CLASSES.stream()
                .filter(type -> !type.getName().contains(".internal.")
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
                .toList();
        assertThat(api.stream().filter(JavaClass::isTopLevelClass).map(JavaClass::getSimpleName))
                .containsExactlyInAnyOrder(
                        "Action",
                        "Blackboard",
                        "Clock",
                        "Control",
                        "Countdown",
                        "Declare",
                        "Decorator",
                        "Input",
                        "Lamp",
                        "Mission",
                        "MissionException",
                        "MissionTest",
                        "Node",
                        "NodeCatalog",
                        "NodeException",
                        "NodeLibrary",
                        "NodeSetup",
                        "NodeState",
                        "NodeType",
                        "Output",
                        "Port",
                        "Problem",
                        "Services",
                        "Status",
                        "Tree",
                        "ValueType",
                        "Activity",
                        "Arm",
                        "Base",
                        "Battery",
                        "Bumpers",
                        "Camera",
                        "Frame",
                        "Laser",
                        "Lens",
                        "Localizer",
                        "Loudspeaker",
                        "Microphone",
                        "Navigator",
                        "Point",
                        "Pose",
                        "RobotAdapter",
                        "Sound",
                        "StagedAction");
        assertThat(api.stream()
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> !Collections.disjoint(
                                member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
                        .flatMap(member -> member.getAllInvolvedRawTypes().stream()))
                .noneMatch(type -> type.getName().contains(".internal."));
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().startsWith("dev.rowan.internal");
    }

    /** The API is the front of the internal packages and also what they are written in, so it is in no layer. */
    @Test
    void noInternalPackagesFormACircle() {
        SlicesRuleDefinition.slices()
                .matching("dev.rowan.internal.(**)")
                .should()
                .beFreeOfCycles()
                .check(CLASSES);
    }

    @Test
    void theCoreIsInLayers() {
        List<String> layers = List.of(
                "text socket",
                "value",
                "script xml yaml",
                "tree run",
                "engine",
                "actions decorators controls",
                "check",
                "load",
                "testing trace show schedule",
                "verify");
        ToIntFunction<JavaClass> layerOf = type -> IntStream.range(0, layers.size())
                .filter(i -> List.of(layers.get(i).split(" "))
                        .contains(type.getPackageName().replace("dev.rowan.internal.", "")))
                .findFirst()
                .orElseThrow(() -> new AssertionError(type + " is in no layer"));
        CLASSES.stream()
                .filter(type -> isInternal(type) && moduleOf(type).equals("bt-core"))
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(dependency -> isInternal(dependency.getTargetClass()))
                .forEach(dependency -> assertThat(layerOf.applyAsInt(dependency.getTargetClass()))
                        .as(dependency.getDescription())
                        .isLessThanOrEqualTo(layerOf.applyAsInt(dependency.getOriginClass())));
    }

    @Test
    void aNodeDoesNotKnowTheEngine() {
        assertThat(CLASSES.stream()
                        .filter(type -> type.getPackageName().equals("dev.rowan.bt"))
                        .flatMap(type -> type.getDirectDependenciesFromSelf().stream()))
                .noneMatch(dependency ->
                        dependency.getTargetClass().getPackageName().endsWith(".engine"));
    }

    @Test
    void noPackageHasMoreThanTwentyFiveFiles() {
        assertThat(CLASSES.stream()
                        .filter(type ->
                                type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                        .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting())))
                .allSatisfy((name, files) -> assertThat(files).as(name).isLessThanOrEqualTo(25));
    }
}
