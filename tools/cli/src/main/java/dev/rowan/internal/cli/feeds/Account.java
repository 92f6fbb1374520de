package dev.rowan.internal.cli.feeds;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Status;
import dev.rowan.internal.cli.host.Terminal;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.tree.NodeSpec;
import dev.rowan.internal.tree.Placement;
import java.io.PrintWriter;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** The live account in the terminal: one line for each event, with the time since the start. */
final class Account implements Journal, TreeObserver {
    private final PrintWriter out;
    private volatile Clock clock = () -> 0;
    private final Set<Placement> announced = new HashSet<>();

    Account(PrintWriter out) {
        this.out = out;
    }

    void useClock(Clock robotClock) {
        long start = robotClock.nanos();
        clock = () -> robotClock.nanos() - start;
    }

    @Override
    public void tell(String kind, String text) {
        long tenths = clock.nanos() / 100_000_000;
        out.println(String.format(
                Locale.ROOT,
                "%3d:%02d.%d  %-8s %s",
                tenths / 600,
                tenths / 10 % 60,
                tenths % 10,
                kind,
                Terminal.printable(text)));
    }

    @Override
    public void started(LiveTree tree, String mission) {
        announced.clear();
    }

    /** Only leaves that take time are named. Conditions come and go in every tick. */
    @Override
    public void changed(Placement node, Status status) {
        if (status == Status.RUNNING && node.children().isEmpty() && announced.add(node)) {
            NodeSpec spec = node.spec();
            tell("node", spec.name().equals(spec.id()) ? spec.id() : spec.id() + ": " + spec.name());
        } else if (status != Status.RUNNING) {
            announced.remove(node);
        }
    }

    @Override
    public void failed(Placement node, String reason) {
        if (announced.contains(node)) {
            tell("failed", node.spec().name() + ": " + reason);
        }
    }
}
