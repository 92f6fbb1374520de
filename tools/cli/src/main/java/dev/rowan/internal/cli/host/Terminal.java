package dev.rowan.internal.cli.host;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.rowan.internal.text.BadInput;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** A command's two output streams. With {@code --json}, standard output gets one JSON value and nothing else. */
public final class Terminal {
    public static final int FAILED = 1;
    public static final int BAD_INPUT = 2;

    @CommandLine.Spec(CommandLine.Spec.Target.MIXEE)
    private CommandLine.Model.CommandSpec command;

    @Option(names = "--json", description = "Print the result as one JSON value.")
    private boolean json;

    /** Users' text must not be able to move the cursor or forge a line. */
    public static String printable(String text) {
        return text.replaceAll("[\\p{Cc}]", " ");
    }

    public boolean wantsJson() {
        return json;
    }

    public PrintWriter out() {
        return command.commandLine().getOut();
    }

    public PrintWriter err() {
        return command.commandLine().getErr();
    }

    /** Where lines for people go. */
    public PrintWriter text() {
        return json ? err() : out();
    }

    /** Prints a result as JSON, or else with one field on each line. */
    public void print(JsonNode result) {
        if (json) {
            out().println(result);
            return;
        }
        out().println();
        printFields(result, "");
    }

    /**
     * Prints one row for each file, and gives the exit status. A file that cannot be read is named on standard error,
     * and does not cost the others their rows.
     */
    public int printEach(List<Path> files, Function<Path, ObjectNode> reader, Function<JsonNode, String> summary) {
        ArrayNode rows = Json.MAPPER.createArrayNode();
        for (Path file : files) {
            try {
                rows.add(Json.object().put("file", file.toString()).<JsonNode>setAll(reader.apply(file)));
                if (!json) {
                    out().println(printable(file + ": " + summary.apply(rows.get(rows.size() - 1))));
                }
            } catch (BadInput e) {
                err().println("rowan: " + printable(Conversions.reason(e)));
            }
        }
        if (json && !rows.isEmpty()) {
            out().println(rows);
        }
        return rows.size() == files.size() ? 0 : BAD_INPUT;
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
