package dev.rowan.internal.tree;

import java.util.Arrays;
import java.util.List;

/** The pre- and postconditions that any node may carry. */
public enum Guard {
    FAILURE_IF("_failureIf", "Fail without starting if this is true."),
    SUCCESS_IF("_successIf", "Succeed without starting if this is true."),
    SKIP_IF("_skipIf", "Skip the node if this is true."),
    WHILE("_while", "Skip the node, halting it if it is running, unless this is true."),
    ON_SUCCESS("_onSuccess", "Run this after the node succeeds."),
    ON_FAILURE("_onFailure", "Run this after the node fails."),
    ON_HALTED("_onHalted", "Run this after the node is halted."),
    POST("_post", "Run this after the node succeeds or fails.");

    private final String attribute;
    private final String help;

    Guard(String attribute, String help) {
        this.attribute = attribute;
        this.help = help;
    }

    public String attribute() {
        return attribute;
    }

    public String help() {
        return help;
    }

    public boolean isPrecondition() {
        return compareTo(WHILE) <= 0;
    }

    public static List<String> attributes() {
        return Arrays.stream(values()).map(Guard::attribute).toList();
    }
}
