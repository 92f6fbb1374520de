package dev.rowan.internal.cli.host;

import dev.rowan.internal.run.NativeWork;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Turns Ctrl-C and SIGTERM into an interrupt of the calling thread, and gives that thread time to tidy up. */
public final class Shutdown implements AutoCloseable {
    private static volatile boolean requested;

    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook;

    private Shutdown(Thread worker) {
        hook = new Thread(() -> {
            requested = true;
            worker.interrupt();
            try {
                closed.await(20, TimeUnit.SECONDS);
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
        });
        Runtime.getRuntime().addShutdownHook(hook);
        NativeWork.endAfter(closed);
    }

    public static int gracefully(Callable<Integer> work) throws Exception {
        Shutdown shutdown = new Shutdown(Thread.currentThread());
        try (shutdown) {
            return work.call();
        }
    }

    /** For work that has used the interrupt up, and must not begin another wait. */
    public static boolean isRequested() {
        return requested;
    }

    @Override
    public void close() {
        closed.countDown();
    }
}
