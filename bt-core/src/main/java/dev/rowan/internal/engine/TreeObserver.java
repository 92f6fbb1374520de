package dev.rowan.internal.engine;

import dev.rowan.bt.Status;
import dev.rowan.internal.tree.Placement;
import org.jspecify.annotations.Nullable;

/** Watches a tree from the thread that ticks it. A tree without one pays nothing for the possibility. */
public interface TreeObserver {
    /** The tree is about to be ticked for the first time. */
    default void started(LiveTree tree, String mission) {}

    /** Called before a node is ticked. A debugger may hold the thread here, or return a result to force. */
    default @Nullable Status beforeTick(Placement node, Status current) {
        return null;
    }

    /** The node passed its preconditions, and its own code is about to run. */
    default void entering(Placement node, Status current) {}

    /** A node's tick has a result, or it was halted and is idle. Its postconditions have not run yet. */
    default void finished(Placement node, Status result) {}

    /** A node's status changed, or the node was skipped. */
    default void changed(Placement node, Status status) {}

    default void failed(Placement node, String reason) {}

    /** One tick of the root, or a halt, is over. */
    default void ticked() {}

    /** This observer, and then another. */
    default TreeObserver and(TreeObserver second) {
        TreeObserver first = this;
        return new TreeObserver() {
            @Override
            public void started(LiveTree tree, String mission) {
                first.started(tree, mission);
                second.started(tree, mission);
            }

            @Override
            public @Nullable Status beforeTick(Placement node, Status current) {
                Status forced = first.beforeTick(node, current);
                return forced == null ? second.beforeTick(node, current) : forced;
            }

            @Override
            public void entering(Placement node, Status current) {
                first.entering(node, current);
                second.entering(node, current);
            }

            @Override
            public void finished(Placement node, Status result) {
                first.finished(node, result);
                second.finished(node, result);
            }

            @Override
            public void changed(Placement node, Status status) {
                first.changed(node, status);
                second.changed(node, status);
            }

            @Override
            public void failed(Placement node, String reason) {
                first.failed(node, reason);
                second.failed(node, reason);
            }

            @Override
            public void ticked() {
                first.ticked();
                second.ticked();
            }
        };
    }
}
