package dev.rowan.internal.web;

import java.util.List;

/**
 * Whoever has logged in.
 *
 * @param name empty if they gave none, or if no login is needed
 * @param scope what they may reach. Empty is everything
 */
public record Account(String name, List<String> scope) {
    /** Someone who is let in, and is not known by name. */
    public static final Account UNNAMED = new Account("", List.of());

    public boolean mayReach(String part) {
        return scope.isEmpty() || scope.contains(part);
    }
}
