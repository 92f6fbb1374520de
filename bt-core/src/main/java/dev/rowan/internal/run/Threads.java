package dev.rowan.internal.run;

import java.util.concurrent.ThreadFactory;

/** Helper threads, which never keep the process alive. */
public final class Threads {
    private Threads() {}

    public static ThreadFactory daemons(String name) {
        return work -> {
            Thread thread = new Thread(work, name);
            thread.setDaemon(true);
            return thread;
        };
    }

    public static Thread start(String name, Runnable work) {
        Thread thread = daemons(name).newThread(work);
        thread.start();
        return thread;
    }
}
