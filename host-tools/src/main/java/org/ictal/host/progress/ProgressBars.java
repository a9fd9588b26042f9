package org.ictal.host.progress;

import java.io.PrintWriter;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarConsumer;
import me.tongfei.progressbar.ProgressBarStyle;

/** Progress as bars on standard error: redrawn in place on a terminal, a line now and then in a log. */
public final class ProgressBars implements Progress {
    private static final int COLUMNS = 79;
    private static final int TERMINAL_INTERVAL_MILLIS = 250;
    private static final int LOG_INTERVAL_MILLIS = 10_000;

    private final PrintWriter err;

    @SuppressWarnings("SystemConsoleNull") // Java 17 has no Console.isTerminal; later ones only redraw needlessly.
    private final boolean terminal = System.console() != null;

    public ProgressBars(PrintWriter err) {
        this.err = err;
    }

    @Override
    public Task begin(String title, long total) {
        ProgressBar bar = new ProgressBarBuilder()
                .setTaskName(title)
                .setInitialMax(Math.max(1, total))
                .setStyle(ProgressBarStyle.ASCII)
                .setUpdateIntervalMillis(terminal ? TERMINAL_INTERVAL_MILLIS : LOG_INTERVAL_MILLIS)
                .setConsumer(new Lines())
                .build();
        return new Task() {
            @Override
            public void advance(long amount) {
                bar.stepBy(amount);
            }

            @Override
            public void close() {
                bar.close();
            }
        };
    }

    /** The library's own consumer starts a process to ask the terminal's width. */
    private final class Lines implements ProgressBarConsumer {
        @Override
        public int getMaxRenderedLength() {
            return COLUMNS;
        }

        @Override
        public void accept(String bar) {
            err.print(terminal ? "\r" + bar : bar + System.lineSeparator());
            err.flush();
        }

        @Override
        public void close() {
            if (terminal) {
                err.println();
            }
        }
    }
}
