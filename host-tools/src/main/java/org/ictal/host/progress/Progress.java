package org.ictal.host.progress;

/** Where a job reports its progress. Tasks may be advanced from any thread. */
@FunctionalInterface
public interface Progress {
    Progress SILENT = (title, total) -> new Task() {
        @Override
        public void advance(long amount) {}

        @Override
        public void close() {}
    };

    Task begin(String title, long total);

    interface Task extends AutoCloseable {
        void advance(long amount);

        @Override
        void close();
    }
}
