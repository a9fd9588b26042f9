package org.ictal.host.export.graph;

/** The mean and sample standard deviation of some numbers; NaN where there are too few. */
public final class Spread {
    private long count;
    private double sum;
    private double squares;

    void add(double value) {
        count++;
        sum += value;
        squares += value * value;
    }

    void add(Spread other) {
        count += other.count;
        sum += other.sum;
        squares += other.squares;
    }

    public long count() {
        return count;
    }

    public double mean() {
        return sum / count;
    }

    public double deviation() {
        return count < 2 ? Double.NaN : Math.sqrt(Math.max(0, squares - sum * mean()) / (count - 1));
    }
}
