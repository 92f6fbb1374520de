package dev.rowan.internal.verify;

import dev.rowan.internal.tree.Placement;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes a tick's choices from a list. When the list runs out it stops the tick, and says where: by all that the nodes being
 * ticked have on the stack, since a snapshot holds only their fields.
 */
final class Choices {
    /** Who decides, which matters for whether a mission can still end. */
    enum Kind {
        /** The world, which may yet go either way. */
        FREE,
        /** The same, among samples. */
        SAMPLED,
        /** A value that is not known, so that every option must be reckoned with. */
        DOUBTFUL,
        /** The same, for whether a list goes on. It cannot do so for ever. The first option is its end. */
        FINITE
    }

    /** Unwinds the tick. It is an error, so that no node takes it for a fault of its own. */
    static final class Unchosen extends Error {
        final transient Runner.Stop stop;

        Unchosen(Runner.Stop stop) {
            super(null, null, false, false);
            this.stop = stop;
        }
    }

    /** Takes the state at a choice. */
    interface Stopper {
        Runner.Stop stopAt(List<Object> place, int options, Kind kind);
    }

    private final List<Map<String, Object>> notes = new ArrayList<>();
    private final Stopper stopper;
    private final Runnable onLast;
    private Iterator<Integer> given = Collections.emptyIterator();
    private @Nullable Unchosen thrown;

    /** The last argument is run when the list's last choice is made. */
    Choices(int nodes, Stopper stopper, Runnable onLast) {
        this.stopper = stopper;
        this.onLast = onLast;
        Stream.generate(TreeMap<String, Object>::new).limit(nodes).forEach(notes::add);
    }

    void follow(List<Integer> choices) {
        given = choices.iterator();
        thrown = null;
        notes.get(0).clear();
    }

    /** What a node has seen in its present tick. */
    Map<String, Object> notesOf(Placement node) {
        return notes.get(node.index());
    }

    int choose(Placement node, String what, int options, Kind kind) {
        if (options == 1) {
            return 0;
        }
        if (given.hasNext()) {
            int choice = given.next();
            if (!given.hasNext()) {
                onLast.run();
            }
            return choice;
        }
        // A halt goes on to the other nodes while the tick unwinds, and they may ask again.
        if (thrown == null) {
            thrown = new Unchosen(stopper.stopAt(placeOf(node, what), options, kind));
        }
        throw thrown;
    }

    boolean either(Placement node, String what, Kind kind) {
        return choose(node, what, 2, kind) == 1;
    }

    private List<Object> placeOf(Placement node, String what) {
        List<Object> place = new ArrayList<>(List.of(node.index(), what));
        for (Placement above = node; above != null; above = above.parent()) {
            boolean own = above.equals(node);
            int index = above.index();
            notesOf(above).forEach((name, value) -> {
                if (own || !name.equals(Runner.LAST_CHILD)) {
                    place.add(List.of(
                            index, name, value instanceof List<?> changing ? new ArrayList<>(changing) : value));
                }
            });
        }
        return place;
    }
}
