package dev.rowan.internal.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command's two output streams. With {@code --json}, standard output gets one JSON value and nothing else. */
final class Terminal {
    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    @Option(names = "--json", description = "Print the result as one JSON value.")
    private boolean json;

    /** Users' text must not be able to move the cursor or forge a line. */
    static String printable(String text) {
        return text.replaceAll("[\\p{Cc}]", " ");
    }

    boolean wantsJson() {
        return json;
    }

    PrintWriter out() {
        return command.commandLine().getOut();
    }

    PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Where lines for people go. */
    PrintWriter text() {
        return json ? err() : out();
    }

    /** Prints a result as JSON, or else with one field on each line. */
    void print(JsonNode result) {
        if (json) {
            out().println(result);
            return;
        }
        out().println();
        printFields(result, "");
    }

    private void printFields(JsonNode object, String indent) {
        for (Map.Entry<String, JsonNode> field : object.properties()) {
            JsonNode value = field.getValue();
            if (value.isObject() && !value.isEmpty()) {
                out().println(indent + printable(field.getKey()) + ":");
                printFields(value, indent + "  ");
            } else if (!value.isNull()) {
                out().println(printable(
                        indent + field.getKey() + ": " + (value.isTextual() ? value.asText() : value.toString())));
            }
        }
    }
}
