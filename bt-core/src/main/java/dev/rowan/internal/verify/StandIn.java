package dev.rowan.internal.verify;

import dev.rowan.bt.Node;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.tree.Binding;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import java.util.List;
import java.util.Optional;

/** Does whatever a leaf's declaration allows. */
final class StandIn extends Node {
    private static final List<Status> STATUSES = List.of(Status.SUCCESS, Status.FAILURE, Status.RUNNING);

    private final Placement node;
    private final Wiring wiring;
    private final Choices choices;
    private final Settling settling;

    StandIn(Site site, Wiring wiring, Choices choices, Settling settling) {
        super(site);
        this.wiring = wiring;
        this.choices = choices;
        this.settling = settling;
        node = site.placement();
    }

    @Override
    protected Status onTick() {
        Optional<String> objection = objection();
        List<Status> possible = STATUSES.subList(
                node.spec().type().isEndless() ? 1 : 0, node.spec().type().isInstant() ? 2 : 3);
        int statuses = possible.size();
        int choice = choices.choose(
                node, "status " + objection.orElse(""), statuses + (objection.isPresent() ? 1 : 0), Choices.Kind.FREE);
        if (choice == statuses) {
            settling.story().ticked(node, Story.ERROR);
            throw new IllegalStateException(objection.orElseThrow());
        }
        Status status = possible.get(choice);
        choices.notesOf(node).put("status", status);
        settling.story().ticked(node, status.name());
        node.spec().type().ports().stream()
                .filter(port -> port.direction() != Port.Direction.INPUT)
                .forEach(port -> write(port, status));
        if (settling.proves) {
            for (Entry entry : wiring.unseenWritesOf(node)) {
                noteUnseen();
                settling.mayWrite(node, entry, new Open(ValueType.ANY, true, false));
            }
        }
        return status;
    }

    private void noteUnseen() {
        settling.doubts.add("what happens below '" + node.spec().name() + "'");
    }

    /** Why it may throw, if it may. */
    private Optional<String> objection() {
        for (Port<?> port : node.spec().origin() == NodeSpec.Origin.CATALOG
                ? node.spec().type().ports()
                : List.<Port<?>>of()) {
            choices.notesOf(node).put("port", port.name());
            Optional<String> objection = Optional.empty();
            if (node.spec().bindings().get(port.name()) instanceof Binding.Template template) {
                objection = template.script().reads().stream()
                        .filter(key -> settling.isEmpty(node, node.scope().entry(key)))
                        .findFirst()
                        .map(key -> "the port '" + port.name() + "' reads {" + key
                                + "}, which has no value yet; set it first");
                if (objection.isEmpty()
                        && settling.proves
                        && !port.isForgiving()
                        && !port.type().accepts(ValueType.TEXT)) {
                    settling.doubts.add("the text of '" + port.name() + "'");
                    objection = Optional.of("the port '" + port.name() + "' is filled with text that may not fit it");
                }
            } else if (port.direction() != Port.Direction.OUTPUT) {
                objection = settling.objectionTo(node, port);
            }
            if (objection.isPresent()) {
                return objection;
            }
        }
        if (settling.proves && wiring.mayHideFault(node)) {
            noteUnseen();
            return Optional.of("a node below it throws");
        }
        return Optional.empty();
    }

    private void write(Port<?> port, Status status) {
        Entry entry = node.entry(port.name());
        if (entry == null) {
            return;
        }
        choices.notesOf(node).put("port", port.name());
        Port.Writing writing = port.writing();
        boolean sure = writing == Port.Writing.ALWAYS
                || (port.direction() == Port.Direction.OUTPUT
                        && writing != Port.Writing.MAYBE
                        && status == Status.SUCCESS);

        if (sure) {
            entry.set(Open.of(port.type()));
        }
        if (sure
                || settling.mayWrite(
                        node,
                        entry,
                        new Open(
                                port.type(),
                                writing == Port.Writing.MAYBE || writing == Port.Writing.ON_SUCCESS_ONLY,
                                false))) {
            settling.story().wrote(port.name(), entry);
        }
    }

    @Override
    protected void onHalt() {
        settling.story().halted(node);
    }
}
