package org.ictal.firmware.system;

import java.time.Duration;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** A daemon thread for each loop and each queue of errands. */
public final class Threads implements Scheduler {
    private static final int MOST_ERRANDS = 4096;

    @Override
    public Loop loop(String name, Step step, Runnable last) {
        return new LoopThread(name, step, last);
    }

    @Override
    public Errands errands(String name) {
        ThreadPoolExecutor pool = new ThreadPoolExecutor(
                1,
                1,
                0,
                TimeUnit.SECONDS,
                new ArrayBlockingQueue<>(MOST_ERRANDS),
                task -> daemon(name, task),
                new ThreadPoolExecutor.DiscardPolicy());
        return new Errands() {
            @Override
            public void execute(Runnable task) {
                pool.execute(task);
            }

            @Override
            public void finish(Duration patience) {
                pool.shutdown();
                try {
                    pool.awaitTermination(patience.toMillis(), TimeUnit.MILLISECONDS);
                } catch (InterruptedException interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        };
    }

    private static Thread daemon(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        return thread;
    }

    private static final class LoopThread implements Loop {
        private final Thread thread;
        private volatile boolean stopping;

        LoopThread(String name, Step step, Runnable last) {
            thread = daemon(name, () -> {
                while (!stopping) {
                    LockSupport.parkNanos((long) (step.step() * 1e9));
                }
                last.run();
            });
        }

        @Override
        public void start() {
            thread.start();
        }

        @Override
        public void wake() {
            LockSupport.unpark(thread);
        }

        @Override
        public void stop(Duration patience) {
            stopping = true;
            wake();
            try {
                thread.join(patience.toMillis());
            } catch (InterruptedException interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
