package org.taxabatch.cluster;

import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;

final class Threads {
    private Threads() {}

    /** One thread, which drops what it is given after its shutdown: the broker's callbacks may come late. */
    static ScheduledExecutorService single(String name) {
        return new ScheduledThreadPoolExecutor(1, task -> daemon(name, task), (task, executor) -> {});
    }

    static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }
}
