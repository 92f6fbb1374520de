package dev.rowan.internal.nodes.searching;

import static dev.rowan.bt.Declare.input;
import static dev.rowan.bt.Declare.optional;
import static dev.rowan.bt.Declare.output;

import dev.rowan.bt.Input;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeType;
import dev.rowan.bt.Output;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.exploration.Search;
import dev.rowan.internal.exploration.Target;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Begins to find out who someone is. */
public final class ListNames extends Node {
    public static final NodeType TYPE = NodeType.of("ListNames", ListNames::new)
            .instant()
            .withHelp("Lists the names that a target's face was taken for, and marks it as being asked.");

    private final Input<Search> search = input(Search.PORT);
    private final Input<Target> target = input(Approach.TARGET);
    private final Input<String> wanted =
            optional("wanted", ValueType.TEXT, "A name to ask last, if the face has no vote for it.");
    private final Output<List<String>> names =
            output("names", ValueType.listOf(ValueType.TEXT), "The names to ask, the likeliest first.");

    @Override
    protected Status onTick() {
        String given = Objects.requireNonNullElse(wanted.find(), "");
        List<String> voted = search.get()
                .faces()
                .beginAsking(search.get().centreOf(target.get()), search.get().reachOf(target.get()));
        names.set(Stream.concat(voted.stream(), Stream.of(given))
                .map(name -> name.equalsIgnoreCase(given.strip()) ? given : name)
                .filter(name -> !name.isBlank())
                .distinct()
                .toList());
        return Status.SUCCESS;
    }
}
