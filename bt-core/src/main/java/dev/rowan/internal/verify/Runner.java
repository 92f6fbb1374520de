package dev.rowan.internal.verify;

import dev.rowan.bt.Clock;
import dev.rowan.bt.Node;
import dev.rowan.bt.NodeException;
import dev.rowan.bt.Services;
import dev.rowan.bt.Status;
import dev.rowan.bt.ValueType;
import dev.rowan.internal.engine.LiveTree;
import dev.rowan.internal.engine.Reading;
import dev.rowan.internal.engine.Site;
import dev.rowan.internal.engine.Timers;
import dev.rowan.internal.engine.TreeObserver;
import dev.rowan.internal.run.Journal;
import dev.rowan.internal.run.Reporter;
import dev.rowan.internal.tree.Placement;
import dev.rowan.internal.value.Conversions;
import dev.rowan.internal.value.Entry;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Plays one tick of the real tree by a list of choices, so that a run can be explored one choice at a time. */
final class Runner implements TreeObserver {
    /** The note of how a node's child ended last. It only matters to the node's own choices. */
    static final String LAST_CHILD = "child";

    /** What the notes start with that hold until a child has run. */
    static final String GUESS = "guess ";

    /** The nodes that keep on the stack whether a child was skipped. */
    private static final Pattern COUNTS_SKIPS = Pattern.compile("Reactive.*|Parallel.*|PipelineSequence|RoundRobin");

    /**
     * Where a stretch of a tick ended.
     *
     * @param place what else decides how it goes on. Empty between ticks
     * @param options how many ways there are to go on; none if the run is over
     * @param fault what a node threw, if one did
     * @param broken the claim that does not hold here, if any
     * @param read the parts of entries, as {@link Usage} numbers them, whose earlier values this stretch used
     */
    record Stop(
            Snapshot state,
            List<Object> place,
            int options,
            Choices.Kind kind,
            @Nullable String fault,
            @Nullable String broken,
            BitSet read,
            BitSet written) {}

    final Snapshot start;
    final BitSet reached = new BitSet();
    final Usage usage;
    final Settling settling;
    final Monitor monitor;
    private final Wiring wiring;
    private final LiveTree tree;
    private final Choices choices;
    private BitSet marks = new BitSet();

    /** A runner that proves covers every run, and some that cannot happen. Any other plays only real ones. */
    Runner(Wiring wiring, Claims claims, boolean proves) {
        this.wiring = wiring;
        usage = new Usage(wiring);
        choices = new Choices(
                wiring.layout.nodes().size(),
                (place, options, kind) -> stop(place, options, kind, null, null),
                usage::begin);
        settling = new Settling(wiring, choices, usage, proves);
        Reading.Source readings = node -> new OpenReading(node, wiring, choices, settling);
        tree = new LiveTree(
                wiring.layout,
                Services.none()
                        .with(Clock.class, () -> 0)
                        .with(TreeObserver.class, this)
                        .with(Reading.Source.class, readings)
                        .with(Reporter.class, Reporter.NOBODY)
                        .with(Journal.class, Journal.SILENT),
                this::nodeFor);
        monitor = new Monitor(claims, wiring, tree, new OpenReading(wiring.layout.root(), wiring, choices, settling));
        wiring.given.forEach(Entry::set);
        start = new Snapshot(tree, marks, wiring);
    }

    int entries() {
        return tree.blackboard().allEntries().size();
    }

    private Node nodeFor(Site site) {
        if (wiring.isStoodInFor(site.placement()) || wiring.isHidden(site.placement())) {
            return new StandIn(site, wiring, choices, settling);
        }
        return OpenLoop.at(site, wiring, choices, settling)
                .filter(unused -> settling.proves)
                .orElseGet(() -> LiveTree.declaredNode(site));
    }

    /** Plays from a state between two ticks. What is read and written is counted from the last choice on. */
    Stop play(Snapshot from, List<Integer> given, Story story) {
        marks = from.restore(tree);
        settling.tell(story);
        choices.follow(given);
        usage.begin();
        tree.beginTick();
        try {
            changeFacts();
            return tick(story);
        } catch (Choices.Unchosen e) {
            return e.stop;
        }
    }

    private Stop tick(Story story) {
        String result;
        String fault = null;
        try {
            Status status = tree.node(0).tick();
            if (status.isCompleted()) {
                tree.node(0).reset();
            }
            result = status.name();
        } catch (NodeException e) {
            fault = Conversions.reason(e);
            result = Story.ERROR;
            try {
                tree.halt();
            } catch (NodeException alsoInHalt) {
                e.addSuppressed(alsoInHalt);
            }
        }
        boolean over = !result.equals(Status.RUNNING.name());
        Map<String, Object> notes = choices.notesOf(wiring.layout.root());
        notes.clear();
        notes.put("after the tick", result + fault);
        String broken = monitor.broken(marks, over);
        story.ended(result);
        return stop(List.of(), over ? 0 : 1, Choices.Kind.FREE, fault, broken);
    }

    private void changeFacts() {
        wiring.facts.forEach((fact, value) -> {
            boolean mayStay = wiring.watched.contains(fact)
                    || wiring.written.contains(fact)
                    || (wiring.given.containsKey(fact) && value.type().equals(ValueType.ANY));
            if (!mayStay) {
                fact.set(value);
            }
            if (!mayStay || settling.mayWrite(wiring.layout.root(), fact, value)) {
                settling.story().changed(fact);
            }
        });
    }

    private Stop stop(
            List<Object> place, int options, Choices.Kind kind, @Nullable String fault, @Nullable String broken) {
        tree.blackboard().allEntries().forEach(settling::noteNumber);
        return new Stop(
                new Snapshot(tree, marks, wiring),
                place,
                options,
                kind,
                fault,
                broken,
                usage.read(),
                usage.overwritten());
    }

    @Override
    public @Nullable Status beforeTick(Placement node, Status current) {
        Map<String, Object> notes = choices.notesOf(node);
        notes.clear();
        if (wiring.startMatters(node)) {
            notes.put("was", current);
        }
        if (current != Status.IDLE
                && (wiring.isOpaque() || Wiring.isTimed(node))
                && Timers.isWaiting(tree.node(node.index()))
                && choices.either(node, "timer", Choices.Kind.FREE)) {
            Timers.expire(tree.node(node.index()));
            settling.story().expired(node);
        }
        return null;
    }

    @Override
    public void entering(Placement node, Status current) {
        reached.set(node.index());
        monitor.entering(node, marks);
    }

    @Override
    public void finished(Placement node, Status result) {
        if (result.isCompleted()) {
            monitor.finished(node, result, marks);
        }
        if (result == Status.IDLE) {
            return;
        }
        choices.notesOf(node).keySet().removeIf(name -> !name.equals("was"));
        choices.notesOf(node).put("result", result);
        if (node.parent() != null) {
            Map<String, Object> above = choices.notesOf(node.parent());
            above.keySet().removeIf(name -> name.startsWith(GUESS));
            above.put(
                    LAST_CHILD,
                    List.of(node.index(), result, choices.notesOf(node).getOrDefault("was", "")));
            if (result == Status.SKIPPED
                    && COUNTS_SKIPS.matcher(node.parent().spec().type().name()).matches()) {
                above.put("skipped " + node.index(), true);
            }
        }
    }
}
