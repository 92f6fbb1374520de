package dev.rowan.internal.hub.model;

import dev.rowan.internal.hub.config.Rules;
import java.util.List;

/**
 * What the database answers to a hub's heartbeat.
 *
 * @param reads whether this hub is the one to read from the broker
 * @param logouts changes whenever someone has logged out at any hub
 */
public record Beat(boolean reads, Rules rules, Deafness deafness, String logouts) {
    /**
     * What the tables know that would keep an alarm from getting through.
     *
     * @param unheard the homes whose bridge is lost
     * @param unreachable those whose contacts all fail
     */
    public record Deafness(boolean brokerLost, List<String> unheard, List<String> unreachable) {
        public static final Deafness NONE = new Deafness(false, List.of(), List.of());
    }
}
