package dev.rowan.internal.actions;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.needs;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.Collections;
import java.util.function.Supplier;

/** Adds a field to the mission's result. */
public final class Report extends Node {

    public static final NodeType TYPE = NodeType.of("Report", Report::new)
            .instant()
            .withHelp(
                    "Sets one field of the result that the task's row, or `rowan run`, shows. Fails if the value is an empty entry.");

    private final Input<String> key = input("key", ValueType.TEXT, "The field's name in the result.");
    private final Supplier<Value> value = Cells.source(Port.input("value", ValueType.ANY, "Its value."));
    private final Reading reading = Cells.reading();
    private final Reporter reporter = needs(Reporter.class);

    @Override
    protected Status onTick() {
        String field = key.get();
        Value given = value.get();
        if (reading.isEmpty(given)) {
            return fail("there is nothing to report as '" + field + "', because {" + ((Entry) given).key()
                    + "} has no value; set it first");
        }
        reporter.result(Collections.singletonMap(field, given.plain()));
        return Status.SUCCESS;
    }
}
