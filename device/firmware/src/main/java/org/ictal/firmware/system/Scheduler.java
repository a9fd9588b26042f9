package org.ictal.firmware.system;

import java.time.Duration;
import java.util.concurrent.Executor;

/** Runs the firmware's work: on threads in the product, and turn by turn on a test's own clock. */
public interface Scheduler {
    /** A step function that is run again and again. */
    interface Loop {
        void start();

        /** Cuts the present wait short. Never blocks. */
        void wake();

        /** Ends the loop and gives it a moment to finish. One stuck in a system call is left behind. */
        void stop(Duration patience);
    }

    /**
     * Tasks that may block, such as writing, kept off the threads that raise alarms. They run in
     * order. The queue is bounded and drops what does not fit, so a hung disk cannot fill the heap.
     */
    interface Errands extends Executor {
        /** Waits for the tasks queued so far, and takes no more. */
        void finish(Duration patience);
    }

    /** {@code last} runs after the final step, on the same thread. */
    Loop loop(String name, Step step, Runnable last);

    Errands errands(String name);
}
