package dev.rowan.internal.actions;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.output;

import com.fasterxml.jackson.databind.JsonNode;
import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Port.Writing;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Json;
import java.util.Optional;

/** Picks one value out of JSON, such as a fact or a database row. */
public final class GetField extends Node {

    public static final NodeType TYPE = NodeType.of("GetField", GetField::new)
            .instant()
            .withHelp("Copies one field of an object, or one element of a list. Fails if it is absent or null.");

    private final Input<Object> from = input("from", ValueType.ANY, "An object or a list.");
    private final Input<String> field =
            input("field", ValueType.TEXT, "Names and positions separated by dots, such as 0.dose.");
    private final Output<Object> value = output("value", ValueType.ANY, Writing.ON_SUCCESS_ONLY, "What is there.");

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
