package dev.rowan.internal.run;

import dev.rowan.internal.value.Conversions;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Runs slow computation off the tick thread, and wakes the tree when it is done.
 *
 * <p>The simulator's clock waits for this work, which keeps runs repeatable provided that nobody looks at a result
 * in the tick that asked for it. Waiting for the network does not belong here, because it would stop that clock.
 */
public final class Background implements AutoCloseable {
    /** For a tree that a program ticks by itself. */
    public static final Background UNPACED = new Background(new Wakeup());

    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.daemons("rowan-work"));
    private final AtomicInteger outstanding = new AtomicInteger();
    private final Wakeup finished = new Wakeup();
    private final Wakeup tree;

    /** Work that was handed over. */
    public static final class Job<T> {
        private final FutureTask<T> task;

        private Job(Callable<T> work) {
            task = new FutureTask<>(work);
        }

        public boolean isDone() {
            return task.isDone();
        }

        /** The result of a job that is done. What the work threw is thrown here, on the tick thread. */
        public T result() {
            try {
                return task.get(0, TimeUnit.SECONDS);
            } catch (ExecutionException e) {
                throw new IllegalStateException(
                        Conversions.reason(Objects.requireNonNullElse(e.getCause(), e)), e.getCause());
            } catch (InterruptedException | TimeoutException e) {
                throw new IllegalStateException("the job is not done", e);
            }
        }
    }

    public Background(Wakeup tree) {
        this.tree = tree;
    }

    public <T> Job<T> start(Callable<T> work) {
        Job<T> job = new Job<>(work);
        outstanding.incrementAndGet();
        threads.execute(() -> {
            job.task.run();
            tree.raise();
            outstanding.decrementAndGet();
            finished.raise();
        });
        return job;
    }

    /** Waits until nothing is outstanding. */
    public void settle() throws InterruptedException {
        while (outstanding.get() > 0) {
            finished.await(TimeUnit.SECONDS.toNanos(1));
        }
    }

    @Override
    public void close() {
        threads.shutdownNow();
    }
}
