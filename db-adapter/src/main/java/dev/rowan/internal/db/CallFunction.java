package dev.rowan.internal.db;

import dev.rowan.bt.Action;
import dev.rowan.bt.Input;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.value.Conversions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks the database, without blocking the tick. */
final class CallFunction extends Action {
    private static final Port<String> FUNCTION = Port.input(
            "function", ValueType.TEXT, "Its name, with or without a schema. It must be granted to rowan_robot.");
    private static final List<Port<String>> ARGUMENTS = IntStream.rangeClosed(1, 6)
            .mapToObj(n -> Port.input(
                            "arg" + n,
                            ValueType.TEXT,
                            "Argument " + n + ". Objects go as JSON, and an empty entry as null.")
                    .optional())
            .toList();
    private static final Port<Integer> TIMEOUT = Port.input(
                    "timeout",
                    ValueType.INTEGER.where(seconds -> seconds > 0 && seconds <= 3600, "from 1 to 3600"),
                    "Seconds to wait at most.")
            .orElse("10");
    private static final Port<List<Object>> ROWS =
            Port.output("rows", ValueType.listOf(ValueType.ANY), "Every row, as an object. Read it with GetField.");
    private static final Port<Integer> COUNT = Port.output("count", ValueType.INTEGER, "The number of rows.");
    private static final Port<Object> VALUE = Port.output(
                    "value", ValueType.ANY, "The first column of the first row; emptied if there is none.")
            .written(Port.Writing.MAYBE);

    static final NodeType TYPE = NodeType.action("CallFunction", CallFunction::new)
            .needs(Database.class)
            .unsafeToRepeat()
            .withPorts(Stream.of(List.of(FUNCTION), ARGUMENTS, List.of(TIMEOUT, ROWS, COUNT, VALUE))
                    .flatMap(List::stream)
                    .toArray(Port<?>[]::new))
            .withHelp(
                    "Calls an SQL function with bound arguments, and puts its rows on the blackboard. Fails if the database refuses or is out of reach.");

    private final Database database;
    private final Input<String> function;
    private final List<Input<String>> arguments;
    private final Input<Integer> timeout;
    private final Output<List<Object>> rows;
    private final Output<Integer> count;
    private final Output<Object> value;
    private @Nullable FunctionCall call;

    private CallFunction(NodeSetup setup) {
        super(setup);
        database = setup.service(Database.class);
        function = setup.input(FUNCTION);
        Set<String> given = Site.of(setup).placement().spec().bindings().keySet();
        int last = IntStream.rangeClosed(1, ARGUMENTS.size())
                .filter(n -> given.contains("arg" + n))
                .max()
                .orElse(0);
        arguments = ARGUMENTS.stream().limit(last).map(setup::input).toList();
        timeout = setup.input(TIMEOUT);
        rows = setup.output(ROWS);
        count = setup.output(COUNT);
        value = setup.output(VALUE);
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
