package dev.rowan.internal.testing;

import dev.rowan.bt.Node;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Entry;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Stands in for a node, and writes each of its ticks and halts to a log. */
final class Stub extends Node {
    private final Placement node;
    private final String label;
    private final StubScript script;
    private final Consumer<String> log;

    Stub(Site site, String label, StubScript script, Consumer<String> log) {
        super(site);
        this.label = label;
        this.script = script;
        this.log = log;
        node = site.placement();
    }

    @Override
    protected Status onTick() {
        StubScript.Step step = script.take();
        step.emptied().forEach(port -> entryOf(port).ifPresent(Entry::clear));
        step.outputs().forEach((port, value) -> entryOf(port).ifPresent(entry -> entry.set(value)));
        log.accept(label + "=" + step.status());
        if (step.status().equals(StubScript.Step.ERROR)) {
            throw new IllegalStateException("its stub gives an error");
        }
        return Status.valueOf(step.status());
    }

    private Optional<Entry> entryOf(String port) {
        List<String> ports = node.spec().type().ports().stream().map(Port::name).toList();
        if (!ports.contains(port)) {
            throw new IllegalArgumentException("the stub sets '" + port + "', but the node has no such port"
                    + Spelling.suggestOrList(port, ports));
        }
        return Optional.ofNullable(node.entry(port));
    }

    @Override
    protected void onHalt() {
        log.accept(label + "=halted");
    }
}
