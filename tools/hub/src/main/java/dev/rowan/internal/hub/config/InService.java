package dev.rowan.internal.hub.config;

import java.util.Map;
import java.util.Optional;

/** The file that a running hub goes by. It is replaced as a whole. */
public final class InService {
    private record State(HubConfig config, Map<String, Contact> contacts) {}

    private volatile State state;

    public InService(HubConfig config) {
        state = new State(config, config.everyContact());
    }

    public void replace(HubConfig config) {
        state = new State(config, config.everyContact());
    }

    public HubConfig config() {
        return state.config();
    }

    public Optional<Contact> contact(String key) {
        return Optional.ofNullable(state.contacts().get(key));
    }
}
