package dev.rowan.internal.cli.wiring;

import dev.rowan.bt.Services;
import dev.rowan.internal.navigation.ManualOverride;
import dev.rowan.internal.run.Brake;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Pace;
import dev.rowan.internal.sim.Simulator;
import dev.rowan.internal.value.Conversions;
import dev.rowan.robot.RobotAdapter;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;

/** A robot with an adapter, which may add services, is told of each stop, and is closed with it. */
final class ExtendedRobot implements Robot, Brake {
    private final Robot inner;
    private final RobotAdapter adapter;
    private final Services services;
    private final Set<String> reasons = new HashSet<>();

    ExtendedRobot(Robot inner, RobotAdapter adapter, UnaryOperator<Services> addition) {
        this.inner = inner;
        this.adapter = adapter;
        services = addition.apply(inner.services());
    }

    @Override
    public Services services() {
        return services;
    }

    @Override
    public boolean offers(Class<?> service) {
        return services.find(service).isPresent()
                && (inner.offers(service)
                        || !services.find(service).equals(inner.services().find(service)));
    }

    @Override
    public synchronized void engage(String reason) {
        inner.brake().engage(reason);
        if (reasons.add(reason) && reasons.size() == 1) {
            tell(() -> adapter.hold(true));
        }
    }

    @Override
    public synchronized void release(String reason) {
        if (reasons.remove(reason) && reasons.isEmpty()) {
            tell(() -> adapter.hold(false));
        }
        inner.brake().release(reason);
    }

    /** An adapter's fault must not keep a stop from the rest of the robot. */
    private void tell(Runnable call) {
        try {
            call.run();
        } catch (RuntimeException e) {
            inner.get(Journal.class)
                    .tell(
                            "warning",
                            "the adapter " + adapter.getClass().getName() + " failed: " + Conversions.reason(e));
        }
    }

    @Override
    public Brake brake() {
        return this;
    }

    @Override
    public Pace pace() {
        return inner.pace();
    }

    @Override
    public ManualOverride override() {
        return inner.override();
    }

    @Override
    public Map<String, Object> facts() {
        return inner.facts();
    }

    @Override
    public Optional<Simulator> simulator() {
        return inner.simulator();
    }

    @Override
    public void close() {
        engage("closed");
        inner.close();
        tell(adapter::close);
    }
}
