package dev.rowan.internal.actions;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeSetup;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.Optional;

/** Picks one value out of JSON, such as a fact or a database row. */
public final class GetField extends Node {
    private static final Port<Object> FROM = Port.input("from", ValueType.ANY, "An object or a list.");
    private static final Port<String> FIELD =
            Port.input("field", ValueType.TEXT, "Names and positions separated by dots, such as 0.dose.");
    private static final Port<Object> VALUE =
            Port.output("value", ValueType.ANY, "What is there.").written(Port.Writing.ON_SUCCESS_ONLY);

    public static final NodeType TYPE = NodeType.action("GetField", GetField::new)
            .instant()
            .withPorts(FROM, FIELD, VALUE)
            .withHelp("Copies one field of an object, or one element of a list. Fails if it is absent or null.");

    private final Input<Object> from;
    private final Input<String> field;
    private final Output<Object> value;

    private GetField(NodeSetup setup) {
        super(setup);
        from = setup.input(FROM);
        field = setup.input(FIELD);
        value = setup.output(VALUE);
    }

    @Override
    protected Status onTick() {
        JsonNode found = Json.tree(Optional.ofNullable(from.find())
                        .map(Conversions::unjson)
                        .orElse(null))
                .at("/" + field.get().replace("~", "~0").replace("/", "~1").replace('.', '/'));
        Object plain = found.isMissingNode() ? null : Json.plain(found);
        if (plain == null) {
            value.clear();
            return fail("there is no field '" + field.get() + "'");
        }
        value.set(plain);
        return Status.SUCCESS;
    }
}
