package dev.rowan.internal.actions;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.Value;
import java.util.Collections;
import java.util.function.Supplier;

/** Adds a field to the mission's result. */
public final class Report extends Node {
    private static final Port<String> KEY = Port.input("key", ValueType.TEXT, "The field's name in the result.");
    private static final Port<Object> VALUE = Port.input("value", ValueType.ANY, "Its value.");

    public static final NodeType TYPE = NodeType.action("Report", Report::new)
            .instant()
            .withPorts(KEY, VALUE)
            .needs(Reporter.class)
            .withHelp(
                    "Sets one field of the result that the task's row, or `rowan run`, shows. Fails if the value is an empty entry.");

    private final Input<String> key;
    private final Supplier<Value> value;
    private final Reading reading;
    private final Reporter reporter;

    private Report(NodeSetup setup) {
        super(setup);
        key = setup.input(KEY);
        value = Site.of(setup).source(VALUE);
        reading = Site.of(setup).reading();
        reporter = setup.service(Reporter.class);
    }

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
