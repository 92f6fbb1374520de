package dev.rowan.internal.cli.running;

import dev.rowan.bt.Clock;
import dev.rowan.internal.cli.wiring.Robot;
import dev.rowan.internal.map.Place;
import dev.rowan.internal.schedule.LocalTrigger;
import dev.rowan.internal.schedule.Task;
import dev.rowan.internal.sim.World;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.text.Spelling;
import dev.rowan.robot.Battery;
import dev.rowan.robot.Bumpers;
import dev.rowan.robot.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The tasks that a robot sets itself: on a touch, when its charge runs low, and when it has nothing else to do. */
public final class OwnTasks {
    private static final Pattern TARGET = Pattern.compile("([^:]+)(?::(-?\\d{1,9}))?");
    /** What must be left after the way to the dock, when it first heads there and when even an alarm has to wait. */
    private static final double LOW_RESERVE = 0.3;

    private static final double CRITICAL_RESERVE = 0.05;
    /** The way to the dock is reckoned as this many times the straight line, at a slow pace. */
    private static final double DETOUR = 3;

    private static final double METRES_PER_SECOND = 0.2;

    private final Robot robot;
    private final Supplier<Map<String, Object>> facts;
    private final Clock clock;
    private Optional<Point> dock = Optional.empty();
    private double dockReadAt = Double.NEGATIVE_INFINITY;

    public OwnTasks(Robot robot, Supplier<Map<String, Object>> facts) {
        this.robot = robot;
        this.facts = facts;
        clock = robot.get(Clock.class);
    }

    /** The given triggers, and for a home with a dock, charging unless they say otherwise. */
    public List<LocalTrigger> triggers(Map<String, String> given, Set<String> offered) {
        List<LocalTrigger> triggers = new ArrayList<>();
        given.forEach((cause, target) -> {
            if (!target.equals("none")) {
                triggers.add(trigger(cause, target, offered, () -> true));
            }
        });
        Map.of("low_battery", "recharge", "critical_battery", "top_up").forEach((cause, mission) -> {
            if (!given.containsKey(cause) && offered.contains(mission)) {
                triggers.add(trigger(cause, mission, offered, () -> dock().isPresent()));
            }
        });
        return triggers;
    }

    private LocalTrigger trigger(String cause, String target, Set<String> offered, BooleanSupplier possible) {
        Matcher parts = TARGET.matcher(target);
        if (!parts.matches()) {
            throw new BadInput("--on " + cause + "=" + target
                    + " is not understood; write TRIGGER=MISSION or TRIGGER=MISSION:PRIORITY");
        }
        if (!offered.contains(parts.group(1))) {
            throw new BadInput("--on names the mission '" + parts.group(1) + "', which is not offered"
                    + Spelling.suggestOrList(parts.group(1), offered));
        }
        BiFunction<BooleanSupplier, Integer, LocalTrigger> make = (condition, priority) -> new LocalTrigger(
                cause,
                condition,
                parts.group(1),
                parts.group(2) == null ? priority : Integer.parseInt(parts.group(2)),
                cause.equals("low_battery") ? Task.Kind.DEFERRING : Task.Kind.OWN);
        return switch (cause) {
            case "bumper" ->
                make.apply(() -> !robot.get(Bumpers.class).pressed().isEmpty(), 50);
            case "low_battery" -> make.apply(again(300, () -> isBelow(LOW_RESERVE) && possible.getAsBoolean()), 40);
            case "critical_battery" ->
                make.apply(again(300, () -> isBelow(CRITICAL_RESERVE) && possible.getAsBoolean()), 1000);
            case "idle" -> make.apply(again(10, () -> true), -100);
            default ->
                throw new BadInput("--on: there is no trigger '" + cause + "'"
                        + Spelling.suggestOrList(cause, List.of("bumper", "low_battery", "critical_battery", "idle")));
        };
    }

    /** A trigger fires when its condition becomes true. This one becomes true again every so often for as long as it holds. */
    private BooleanSupplier again(double seconds, BooleanSupplier condition) {
        double[] dueAt = {Double.NEGATIVE_INFINITY};
        return () -> {
            boolean fires = clock.seconds() >= dueAt[0] && condition.getAsBoolean();
            dueAt[0] = fires ? clock.seconds() + seconds : dueAt[0];
            return fires;
        };
    }

    private boolean isBelow(double reserve) {
        Battery battery = robot.get(Battery.class);
        double metres = DETOUR
                * robot.pose()
                        .flatMap(pose -> dock().map(pose.position()::distanceTo))
                        .orElse(0.0);
        return battery.charge().orElse(1) < reserve + battery.range().cost(60 + metres / METRES_PER_SECOND, metres);
    }

    private Optional<Point> dock() {
        if (clock.seconds() - dockReadAt > 5) {
            dockReadAt = clock.seconds();
            dock = Place.LIST
                    .convert(facts.get().getOrDefault("hotspots", robot.facts().getOrDefault("hotspots", List.of())))
                    .stream()
                    .filter(spot -> spot.name().equalsIgnoreCase(World.DOCK))
                    .map(spot -> spot.pose().position())
                    .findFirst();
        }
        return dock;
    }
}
