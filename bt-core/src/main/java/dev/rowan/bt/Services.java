package dev.rowan.bt;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** What nodes may call, by type: a clock, a robot's capabilities, or your own objects. Immutable. */
public final class Services {
    private static final Services NONE = new Services(Map.of());

    private final Map<Class<?>, Object> byType;

    private Services(Map<Class<?>, Object> byType) {
        this.byType = byType;
    }

    /** No services. A tree without a {@link Clock} uses real time. */
    public static Services none() {
        return NONE;
    }

    /** These services, with one added or replaced. */
    public <S> Services with(Class<S> type, S service) {
        Map<Class<?>, Object> copy = new HashMap<>(byType);
        copy.put(type, type.cast(service));
        return new Services(copy);
    }

    public <S> Optional<S> find(Class<S> type) {
        return Optional.ofNullable(type.cast(byType.get(type)));
    }
}
