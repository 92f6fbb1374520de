package dev.rowan.internal.navigation;

import dev.rowan.bt.Clock;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.robot.Activity;
import dev.rowan.robot.Navigator;
import dev.rowan.robot.Point;
import dev.rowan.robot.Pose;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Suspends a navigator while someone drives the robot by hand, or a brake is on. A motion begins again afterwards. */
public final class ManualOverride implements Navigator, Brake {
    /** The fact that switches it on. */
    public static final String FACT = "manual_override";

    private static final Set<String> SWITCHED_ON = Set.of("true", "1", "on");

    /** A forgotten switch must not hold an alarm up for ever. */
    private static final double LONGEST_SECONDS = 120;

    private final Navigator inner;
    private final Clock clock;
    private final Set<String> brakes = new HashSet<>();
    private boolean on;
    private double waitingSince;
    private @Nullable Activity asked;
    private @Nullable Activity running;
    private Supplier<Activity> motion = () -> Activity.failed("nothing was asked");

    public ManualOverride(Navigator inner, Clock clock) {
        this.inner = inner;
        this.clock = clock;
    }

    /** Follows {@link #FACT}, and says when it changes. */
    public synchronized void obey(Map<String, Object> facts, Journal journal) {
        boolean wanted =
                SWITCHED_ON.contains(String.valueOf(facts.get(FACT)).strip().toLowerCase(Locale.ROOT));
        if (wanted != on) {
            on = wanted;
            waitingSince = clock.seconds();
            journal.tell("manual", on ? "autonomous driving is suspended" : "autonomous driving goes on");
            cycle();
        }
    }

    public synchronized boolean isOn() {
        return on;
    }

    /** For a navigator that has no brake of its own. */
    @Override
    public synchronized void engage(String reason) {
        brakes.add(reason);
        cycle();
    }

    @Override
    public synchronized void release(String reason) {
        brakes.remove(reason);
    }

    /** Call it after each control cycle. */
    public synchronized void cycle() {
        if (asked == null || !asked.isRunning()) {
            return;
        }
        if (running != null && !running.isRunning()) {
            running.failure().ifPresentOrElse(asked::fail, asked::succeed);
        } else if (on) {
            release(asked);
            if (clock.seconds() - waitingSince > LONGEST_SECONDS) {
                asked.fail("the manual override has been on for two minutes; switch it off");
            }
        } else if (!brakes.isEmpty()) {
            release(asked);
        } else if (running == null) {
            running = motion.get();
            cycle();
        }
    }

    private synchronized Activity start(Supplier<Activity> next) {
        Optional.ofNullable(asked).ifPresent(earlier -> earlier.fail("another node took over the base"));
        Activity activity = new Activity(this::release);
        asked = activity;
        running = null;
        motion = next;
        cycle();
        return activity;
    }

    private synchronized void release(Activity activity) {
        if (activity.equals(asked) && running != null) {
            running.cancel();
            running = null;
        }
    }

    @Override
    public Activity goTo(Pose goal, double toleranceMetres) {
        return start(() -> inner.goTo(goal, toleranceMetres));
    }

    @Override
    public Activity turn(double radians) {
        return start(() -> inner.turn(radians));
    }

    @Override
    public Activity backUp(double metres) {
        return start(() -> inner.backUp(metres));
    }

    @Override
    public Activity creepTo(Pose goal) {
        return start(() -> inner.creepTo(goal));
    }

    @Override
    public Activity dock(Pose dock) {
        return start(() -> inner.dock(dock));
    }

    @Override
    public Activity pursue(Supplier<Point> person, double metres, double metresPerSecond) {
        return start(() -> inner.pursue(person, metres, metresPerSecond));
    }
}
