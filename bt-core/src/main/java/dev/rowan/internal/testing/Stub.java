package dev.rowan.internal.testing;

import dev.rowan.bt.Node;
import dev.rowan.bt.Port;
import dev.rowan.bt.Status;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.load.Placement;
import dev.rowan.internal.text.Spelling;
import dev.rowan.internal.value.Entry;
import java.util.List;

/** Stands in for a node, and writes each of its ticks and halts to a log. */
final class Stub extends Node {
    private final Placement node;
    private final String label;
    private final StubScript script;
    private final List<String> log;

    Stub(Site site, String label, StubScript script, List<String> log) {
        super(site);
        this.label = label;
        this.script = script;
        this.log = log;
        node = site.placement();
    }

    @Override
    protected Status onTick() {
        StubScript.Step step = script.take();
        step.outputs().forEach(this::write);
        log.add(label + "=" + step.status());
        return step.status();
    }

    private void write(String port, Object value) {
        List<String> ports = node.spec().type().ports().stream().map(Port::name).toList();
        if (!ports.contains(port)) {
            throw new IllegalArgumentException("the stub sets '" + port + "', but the node has no such port"
                    + Spelling.suggestOrList(port, ports));
        }
        Entry entry = node.entry(port);
        if (entry != null) {
            entry.set(value);
        }
    }

    @Override
    protected void onHalt() {
        log.add(label + "=halted");
    }
}
