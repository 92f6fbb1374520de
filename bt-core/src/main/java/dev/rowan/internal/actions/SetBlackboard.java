package dev.rowan.internal.actions;

import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Cells;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.value.Entry;
import dev.rowan.internal.value.PortTypes;
import dev.rowan.internal.value.Value;
import java.util.function.Supplier;

/** Copies a literal or an entry to an entry. */
public final class SetBlackboard extends Node {

    public static final NodeType TYPE = NodeType.of("SetBlackboard", SetBlackboard::new)
            .instant()
            .withHelp("Writes a value to an entry. Fails if the value is an empty entry.");

    private final Supplier<Value> source = Cells.source(Port.input("value", ValueType.ANY, "The value to write."));
    private final Entry target =
            Cells.entry(Port.inout("output_key", PortTypes.KEY, "The entry to write, with or without braces."));
    private final Reading reading = Cells.reading();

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
