package dev.rowan.internal.engine;

import dev.rowan.bt.Status;
import dev.rowan.internal.script.Expression;
import dev.rowan.internal.script.Script;
import dev.rowan.internal.socket.Socket;
import dev.rowan.internal.tree.Guard;
import dev.rowan.internal.tree.Placement;
import org.jspecify.annotations.Nullable;

/** Runs a node's pre- and postconditions, and tells the tree's observer. */
final class NodeHooks implements Socket.Hooks {
    private final Site site;
    private final Placement node;
    private final @Nullable TreeObserver observer;
    private final @Nullable Expression failureIf;
    private final @Nullable Expression successIf;
    private final @Nullable Expression skipIf;
    private final @Nullable Expression whileTrue;
    private final @Nullable Expression onSuccess;
    private final @Nullable Expression onFailure;
    private final @Nullable Expression onHalted;
    private final @Nullable Expression post;

    NodeHooks(Site site, @Nullable TreeObserver observer) {
        this.site = site;
        node = site.placement();
        this.observer = observer;
        failureIf = bind(site, Guard.FAILURE_IF);
        successIf = bind(site, Guard.SUCCESS_IF);
        skipIf = bind(site, Guard.SKIP_IF);
        whileTrue = bind(site, Guard.WHILE);
        onSuccess = bind(site, Guard.ON_SUCCESS);
        onFailure = bind(site, Guard.ON_FAILURE);
        onHalted = bind(site, Guard.ON_HALTED);
        post = bind(site, Guard.POST);
    }

    private static @Nullable Expression bind(Site site, Guard guard) {
        Script script = site.placement().spec().guards().get(guard);
        return script == null ? null : site.bound(script);
    }

    @Override
    public @Nullable Status forcedResult(Status current) {
        return observer == null ? null : observer.beforeTick(node, current);
    }

    @Override
    public @Nullable Status resultBeforeStart() {
        if (failureIf != null && failureIf.test()) {
            site.treeBlame().noteGuardOf(site.index());
            return Status.FAILURE;
        }
        if (successIf != null && successIf.test()) {
            return Status.SUCCESS;
        }
        return (skipIf != null && skipIf.test()) || !mayContinue() ? Status.SKIPPED : null;
    }

    @Override
    public boolean mayContinue() {
        return whileTrue == null || whileTrue.test();
    }

    @Override
    public void entering(Status current) {
        if (observer != null) {
            observer.entering(node, current);
        }
    }

    @Override
    public void ticked(Status result) {
        if (observer != null) {
            observer.finished(node, result);
        }
        if (result.isCompleted()) {
            run(result == Status.SUCCESS ? onSuccess : onFailure);
            run(post);
        } else if (result == Status.SKIPPED) {
            changed(result);
        }
    }

    @Override
    public void halted() {
        if (observer != null && onHalted != null) {
            observer.finished(node, Status.IDLE);
        }
        run(onHalted);
    }

    @Override
    public void changed(Status status) {
        if (observer != null) {
            observer.changed(node, status);
        }
    }

    private static void run(@Nullable Expression script) {
        if (script != null) {
            script.evaluate();
        }
    }
}
