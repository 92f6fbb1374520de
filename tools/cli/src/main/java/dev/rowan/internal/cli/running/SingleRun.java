package dev.rowan.internal.cli.running;

import dev.rowan.bt.Clock;
import dev.rowan.bt.MissionException;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.load.LoadedMission;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.schedule.FactFeed;
import dev.rowan.internal.testing.Stubs;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** One mission on one robot, with no database. */
public record SingleRun(
        Status status, double seconds, @Nullable String reason, LocalReports reports) {

    /** Parameters in their declared types, and facts, whose keys start with {@code @}. The advice ends a refusal. */
    public static Map<String, Object> parametersOf(LoadedMission mission, Map<String, ?> settings, String advice) {
        Map<String, Object> facts = new LinkedHashMap<>();
        Map<String, Object> given = new LinkedHashMap<>();
        settings.forEach((key, value) -> (key.startsWith("@") ? facts : given).put(key.replaceFirst("^@", ""), value));
        try {
            facts.putAll(mission.signature().convert(given));
            return facts;
        } catch (IllegalArgumentException e) {
            throw new BadInput(mission.name() + ": " + e.getMessage() + advice, e);
        }
    }

    public static void requireAble(Robot robot, LoadedMission mission) {
        mission.unmetNeed(service -> service == Reporter.class || robot.offers(service))
                .ifPresent(problem -> {
                    throw new MissionException(List.of(problem));
                });
    }

    /** Runs to the end. An interrupt halts the tree and counts as a failure. */
    public static SingleRun of(
            LoadedMission mission,
            Map<String, Object> parameters,
            Robot robot,
            Optional<TreeObserver> observer,
            PhotoFolder photos) {
        return of(mission, parameters, robot, robot.pace(), observer, photos, new Stubs());
    }

    public static SingleRun of(
            LoadedMission mission,
            Map<String, Object> parameters,
            Robot robot,
            Pace pace,
            Optional<TreeObserver> observer,
            PhotoFolder photos,
            Stubs stubs) {
        requireAble(robot, mission);
        robot.override().obey(parameters, robot.get(Journal.class));
        Clock clock = robot.get(Clock.class);
        double start = clock.seconds();
        LocalReports reports = new LocalReports(clock, photos);
        Services services = robot.services().with(Reporter.class, reports);
        LiveTree tree = new LiveTree(
                mission.layout(),
                observer.map(watching -> services.with(TreeObserver.class, watching))
                        .orElse(services),
                site -> stubs.nodeFor(site, told -> {}).orElseGet(() -> LiveTree.declaredNode(site)));
        mission.signature().assign(parameters, tree.blackboard());
        new FactFeed(mission, tree.blackboard(), parameters.keySet()).apply(robot.facts());
        observer.ifPresent(watching -> watching.started(tree, mission.name()));
        Status status;
        String reason;
        try {
            for (status = tree.tick(); status == Status.RUNNING; status = tree.tick()) {
                pace.awaitTick(tree.wakeup());
            }
            reason = status == Status.SUCCESS ? null : tree.whyNot(status);
        } catch (NodeException e) {
            status = Status.FAILURE;
            reason = Conversions.reason(e);
        } catch (InterruptedException e) {
            tree.halt();
            status = Status.FAILURE;
            reason = "it was stopped";
        }
        return new SingleRun(status, Math.round((clock.seconds() - start) * 10) / 10.0, reason, reports);
    }
}
