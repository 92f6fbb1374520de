package dev.rowan.internal.verify;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Every state that a mission can be in: between ticks, and at each choice within one. It is searched in order of ticks,
 * so the first way to a state is a shortest one.
 *
 * <p>Two states are one if their nodes agree, and so do the entries that can still be read before they are overwritten.
 * Which entries those are is learnt from the graph itself, so it is built again until nothing more is learnt.
 */
final class StateGraph {
    /** Room for the entries that scripts from the blackboard may make. */
    private static final int LATE_ENTRIES = 1000;

    private static final int SMALL = 1000;

    /** One state, with the way that first led to it: from the state before its tick, by some choices. */
    static final class State {
        final Runner.Stop stop;
        final Live live;
        final @Nullable State tickStart;
        final List<Integer> choices;
        final List<State> sources = new ArrayList<>(2);
        final List<State> next = new ArrayList<>(0);

        State(Runner.Stop stop, Live live, @Nullable State tickStart, List<Integer> choices) {
            this.stop = stop;
            this.live = live;
            this.tickStart = tickStart;
            this.choices = choices;
        }

        boolean isBetweenTicks() {
            return stop.place().isEmpty();
        }
    }

    /** The entries that matter at one point of control, and the steps that lead there with what each overwrites. */
    private static final class Live {
        final BitSet entries = new BitSet();
        final Set<Step> ways = new HashSet<>();
        /** The states at this point, by the values of the entries that mattered when they were filed. */
        final Map<List<Object>, State> states = new HashMap<>();

        BitSet filedBy = new BitSet();
    }

    private record Step(Live from, BitSet written) {}

    private final Runner runner;
    private final boolean exact;
    private final int limit;
    private final Predicate<Runner.Stop> enough;
    private boolean found;
    private final Map<List<Object>, Live> lives = new HashMap<>();
    private final List<State> states = new ArrayList<>();
    private final BitSet alwaysLive = new BitSet();
    private boolean learnt;
    private boolean complete;

    /** A large search ends early once a state has been found that is enough. */
    StateGraph(Runner runner, boolean exact, int limit, Predicate<Runner.Stop> enough) {
        this.enough = enough;
        this.runner = runner;
        this.exact = exact;
        this.limit = limit;
        alwaysLive.set(0, exact ? 2 * (runner.entries() + LATE_ENTRIES) : 0);
        int stage = SMALL;
        do {
            learnt = false;
            long mixed = runner.settling.mixedEntries();
            stage = build(stage);
            learnt |= runner.settling.mixedEntries() > mixed;
        } while (learnt && (complete || (!found && states.size() <= limit)));
    }

    /** What is learnt while the graph is small saves building much of it in vain, so it starts afresh at each doubling. */
    private int build(int firstStage) {
        int stage = firstStage;
        found = false;
        states.clear();
        lives.values().forEach(live -> live.states.clear());
        Deque<State> open = new ArrayDeque<>();
        List<State> nextTick = new ArrayList<>();
        open.add(find(
                new Runner.Stop(runner.start, List.of(), 1, Choices.Kind.FREE, null, null, new BitSet(), new BitSet()),
                null,
                List.of(),
                nextTick));
        nextTick.clear();
        while (!open.isEmpty() && states.size() <= limit && !(found && states.size() > SMALL)) {
            if (states.size() > stage) {
                stage *= 2;
                if (learnt) {
                    break;
                }
            }
            State state = open.remove();
            State start = state.isBetweenTicks() ? state : Objects.requireNonNull(state.tickStart);
            for (int option = 0; option < state.stop.options(); option++) {
                List<Integer> choices = state.isBetweenTicks()
                        ? List.of()
                        : Stream.concat(state.choices.stream(), Stream.of(option))
                                .toList();
                Runner.Stop stop = runner.play(start.stop.state(), choices, Story.UNTOLD);
                State next = find(stop, start, choices, stop.place().isEmpty() ? nextTick : open);
                found |= enough.test(stop);
                next.sources.add(state);
                state.next.add(next);
                next.live.ways.add(new Step(state.live, stop.written()));
                BitSet needed = (BitSet) next.live.entries.clone();
                needed.andNot(stop.written());
                needed.or(stop.read());
                learn(state.live, needed);
            }
            if (open.isEmpty()) {
                open.addAll(nextTick);
                nextTick.clear();
            }
        }
        complete = open.isEmpty();
        return stage;
    }

    private State find(Runner.Stop stop, @Nullable State tickStart, List<Integer> choices, Collection<State> ifNew) {
        // A node from another jar may hold part of its state on the stack, so such a tree is only merged between ticks.
        Object way = (exact && tickStart != null && !stop.place().isEmpty()) ? List.of(tickStart, choices) : "";
        Live live = lives.computeIfAbsent(
                List.of(
                        stop.state().control,
                        stop.place(),
                        stop.options(),
                        String.valueOf(stop.fault()),
                        String.valueOf(stop.broken())),
                unused -> new Live());
        BitSet matters = (BitSet) alwaysLive.clone();
        matters.or(live.entries);
        if (!matters.equals(live.filedBy)) {
            refile(live, matters);
        }
        return live.states.computeIfAbsent(List.of(way, stop.state().partsOf(matters, runner.usage)), unused -> {
            State state = new State(stop, live, tickStart, choices);
            states.add(state);
            ifNew.add(state);
            return state;
        });
    }

    /** Otherwise each entry that is learnt to matter would have every known state explored again. */
    private void refile(Live live, BitSet matters) {
        Map<List<Object>, State> before = new HashMap<>(live.states);
        live.states.clear();
        before.forEach((key, state) ->
                live.states.put(List.of(key.get(0), state.stop.state().partsOf(matters, runner.usage)), state));
        live.filedBy = matters;
    }

    /** What matters at a point also matters before it, unless the step between overwrites it. */
    private void learn(Live where, BitSet needed) {
        Deque<Live> changed = new ArrayDeque<>(!exact && grow(where.entries, needed) ? List.of(where) : List.of());
        while (!changed.isEmpty()) {
            learnt = true;
            Live live = changed.remove();
            for (Step step : live.ways) {
                BitSet before = (BitSet) live.entries.clone();
                before.andNot(step.written());
                if (grow(step.from().entries, before)) {
                    changed.add(step.from());
                }
            }
        }
    }

    private static boolean grow(BitSet set, BitSet more) {
        int before = set.cardinality();
        set.or(more);
        return set.cardinality() > before;
    }

    boolean isComplete() {
        return complete;
    }

    /** Nearest to the start first. */
    Collection<State> states() {
        return states;
    }

    /** The nearest state between ticks from which the world cannot lead to an end, whatever the unknown values are. */
    Optional<State> trap() {
        if (!complete) {
            return Optional.empty();
        }
        Set<State> hoped = new HashSet<>(states);
        for (Set<State> sure = thatCanEnd(hoped); sure.size() < hoped.size(); sure = thatCanEnd(hoped)) {
            hoped = sure;
        }
        Set<State> canEnd = hoped;
        return states.stream()
                .filter(state -> state.tickStart != null && state.isBetweenTicks() && !canEnd.contains(state))
                .findFirst();
    }

    /** A list ends some time, so it is enough that its next round leads to a state that is still hoped to end. */
    private Set<State> thatCanEnd(Set<State> hoped) {
        Deque<State> open = states.stream()
                .filter(state -> state.stop.options() == 0 || state.stop.kind() == Choices.Kind.SAMPLED)
                .collect(Collectors.toCollection(ArrayDeque::new));
        Set<State> canEnd = new HashSet<>(open);
        while (!open.isEmpty()) {
            for (State state : open.remove().sources) {
                boolean can =
                        switch (state.stop.kind()) {
                            case FREE, SAMPLED -> true;
                            case DOUBTFUL -> canEnd.containsAll(state.next);
                            case FINITE -> canEnd.contains(state.next.get(0)) && hoped.contains(state.next.get(1));
                        };
                if (can && canEnd.add(state)) {
                    open.add(state);
                }
            }
        }
        return canEnd;
    }

    /** Plays the way to a state between ticks once more. */
    void retell(State end, Story story) {
        Deque<State> way = new ArrayDeque<>();
        for (State state = end; state.tickStart != null; state = state.tickStart) {
            way.addFirst(state);
        }
        way.forEach(state ->
                runner.play(Objects.requireNonNull(state.tickStart).stop.state(), state.choices, story));
    }
}
