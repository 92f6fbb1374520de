package dev.rowan.internal.db;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Action;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.value.Conversions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the database, without blocking the tick. */
final class CallFunction extends Action {
    private static final int MOST_ARGUMENTS = 6;

    static final NodeType TYPE = NodeType.of("CallFunction", CallFunction::new)
            .unsafeToRepeat()
            .withHelp(
                    "Calls an SQL function with bound arguments, and puts its rows on the blackboard. Fails if the database refuses or is out of reach.");

    private final Database database = needs(Database.class);
    private final Input<String> function =
            input("function", ValueType.TEXT, "Its name, with or without a schema. It must be granted to rowan_robot.");
    private final List<Input<String>> arguments = arguments();
    private final Input<Integer> timeout = input(
            "timeout",
            ValueType.INTEGER.where(seconds -> seconds > 0 && seconds <= 3600, "from 1 to 3600"),
            "10",
            "Seconds to wait at most.");
    private final Output<List<Object>> rows =
            output("rows", ValueType.listOf(ValueType.ANY), "Every row, as an object. Read it with GetField.");
    private final Output<Integer> count = output("count", ValueType.INTEGER, "The number of rows.");
    private final Output<Object> value = output(
            "value", ValueType.ANY, Writing.MAYBE, "The first column of the first row; emptied if there is none.");

    private @Nullable FunctionCall call;

    /** Up to the last that is given. */
    private static List<Input<String>> arguments() {
        int last = IntStream.rangeClosed(1, MOST_ARGUMENTS)
                .filter(n -> Cells.holds(node -> node.spec().bindings().containsKey("arg" + n)))
                .max()
                .orElse(0);
        return IntStream.rangeClosed(1, last)
                .mapToObj(n -> optional(
                        "arg" + n,
                        ValueType.TEXT,
                        "Argument " + n + ". Objects go as JSON, and an empty entry as null."))
                .toList();
    }

    @Override
    protected Status onStart() {
        call = new FunctionCall(
                database, function.get(), arguments.stream().map(Input::find).toList(), timeout.get(), this::wake);
        Stream.of(rows, count, value).forEach(Output::clear);
        return Status.RUNNING;
    }

    @Override
    protected Status onRunning() {
        if (call == null || !call.rows().isDone()) {
            return Status.RUNNING;
        }
        try {
            List<Map<String, @Nullable Object>> found = call.rows().join();
            rows.set(List.copyOf(found));
            count.set(found.size());
            found.stream()
                    .limit(1)
                    .flatMap(row -> row.values().stream().limit(1))
                    .filter(Objects::nonNull)
                    .forEach(value::set);
            return Status.SUCCESS;
        } catch (CompletionException e) {
            return fail(Conversions.reason(Objects.requireNonNullElse(e.getCause(), e)));
        }
    }

    @Override
    protected void onStop() {
        Optional.ofNullable(call).ifPresent(FunctionCall::cancel);
    }
}
