package org.ictal.rig.pi;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One GPIO pin, seen from outside the Pi. Guarded by the Pi's lock. */
public final class Pin {
    /** A change of level, at a time on the Pi's clock. */
    public record Edge(long nanos, boolean high) {}

    private final EmulatedPi pi;
    private final boolean onHat;
    private final List<Edge> edges = new ArrayList<>();
    private boolean high;
    private boolean driven;
    private @Nullable EmulatedInput watcher;

    /** The hat's pins idle high, and change too often to keep a history. */
    Pin(EmulatedPi pi, boolean onHat) {
        this.pi = pi;
        this.onHat = onHat;
        high = onHat;
        driven = onHat;
    }

    public boolean isHigh() {
        synchronized (pi.lock) {
            pi.catchUp();
            return high;
        }
    }

    /** Sets the level from outside, as a button does. It overrides a pull resistor. */
    public void drive(boolean level) {
        synchronized (pi.lock) {
            pi.catchUp();
            driven = true;
            set(level, pi.nowNanos());
        }
        pi.deliverOnOwnClock();
    }

    public List<Edge> edges() {
        synchronized (pi.lock) {
            return List.copyOf(edges);
        }
    }

    void pull(boolean level) {
        if (!driven) {
            high = level;
        }
    }

    void watch(@Nullable EmulatedInput input) {
        watcher = input;
    }

    void set(boolean level, long nanos) {
        if (level == high) {
            return;
        }
        high = level;
        if (!onHat) {
            edges.add(new Edge(nanos, level));
        }
        if (watcher != null) {
            watcher.edge(level, nanos);
        }
    }
}
