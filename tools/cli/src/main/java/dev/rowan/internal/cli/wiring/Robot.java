package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Services;
import dev.rowan.internal.capabilities.DepthSwitch;
import dev.rowan.internal.capabilities.Readiness;
import dev.rowan.internal.navigation.ManualOverride;
import dev.rowan.internal.run.Background;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.FollowUps;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.run.Wakeup;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.robot.Localizer;
import dev.rowan.robot.Pose;
import java.util.Map;
import java.util.Optional;

/** A robot, simulated or real, as the commands need it. */
public interface Robot extends AutoCloseable {
    /** Everything that nodes may call on it. */
    Services services();

    Pace pace();

    Brake brake();

    ManualOverride override();

    /** Whether the device behind a service is really there. */
    default boolean offers(Class<?> service) {
        return services().find(service).isPresent();
    }

    /** What every run needs, whatever its robot. */
    static Services servicesOf(Clock clock, Wakeup wakeup, Background background, Journal journal) {
        return addBasics(Services.none(), clock, wakeup, background, journal);
    }

    static Services addBasics(Services services, Clock clock, Wakeup wakeup, Background background, Journal journal) {
        return services.with(Clock.class, clock)
                .with(Wakeup.class, wakeup)
                .with(Background.class, background)
                .with(Journal.class, journal)
                .with(Readiness.class, Readiness.ALWAYS)
                .with(DepthSwitch.class, ignore -> {})
                .with(
                        FollowUps.class,
                        (mission, parameters) -> journal.tell("task", "a serving robot would go on with " + mission));
    }

    /** What it knows of its home without a database, by the key that missions read it under. */
    Map<String, Object> facts();

    /** The simulator behind it, for scoring and drawing only. */
    Optional<Simulator> simulator();

    /** Where it is, if it knows. */
    default Optional<Pose> pose() {
        return services()
                .find(Localizer.class)
                .filter(unused -> get(Readiness.class).isPlaced())
                .map(Localizer::pose);
    }

    default <S> S get(Class<S> service) {
        return services().find(service).orElseThrow();
    }

    @Override
    void close();
}
