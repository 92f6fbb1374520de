package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Value;
import java.util.function.Supplier;

/** Copies a literal or an entry to an entry. */
public final class SetBlackboard extends Node {
    private static final Port<Object> VALUE = Port.input("value", ValueType.ANY, "The value to write.");
    private static final Port<String> KEY =
            Port.inout("output_key", PortTypes.KEY, "The entry to write, with or without braces.");

    public static final NodeType TYPE = NodeType.action("SetBlackboard", SetBlackboard::new)
            .instant()
            .withPorts(VALUE, KEY)
            .withHelp("Writes a value to an entry. Fails if the value is an empty entry.");

    private final Supplier<Value> source;
    private final Reading reading;
    private final Entry target;

    private SetBlackboard(NodeSetup setup) {
        super(setup);
        source = Site.of(setup).source(VALUE);
        reading = Site.of(setup).reading();
        target = Site.of(setup).entry(KEY);
    }

    @Override
    protected Status onTick() {
        Value value = source.get();
        if (reading.isEmpty(value)) {
            return fail("the entry to copy has no value");
        }
        reading.assign(target, value);
        return Status.SUCCESS;
    }
}
