package dev.rowan.internal.cli;

import dev.rowan.bt.Services;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.sim.Simulator;
import java.util.Map;
import java.util.Optional;

/** A robot, simulated or real, as the commands need it. */
interface Robot extends AutoCloseable {
    /** Everything that nodes may call on it. */
    Services services();

    Pace pace();

    Brake brake();

    /** What it knows of its home without a database, by the key that missions read it under. */
    Map<String, Object> facts();

    /** The simulator behind it, for scoring and drawing only. */
    Optional<Simulator> simulator();

    default <S> S get(Class<S> service) {
        return services().find(service).orElseThrow();
    }

    @Override
    void close();
}
