package org.ictal.host.rig;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.ictal.firmware.wearer.Panel;

/** A panel with no outputs, whose button is worked by words. */
public final class TypedButton implements Panel {
    /** The firmware samples the button at most 25 times a second, and a long press takes two seconds. */
    private static final int LONG_PRESS_SAMPLES = 60;

    private static final Map<String, List<Boolean>> GESTURES = Map.of(
            "press", List.of(true),
            "double", List.of(true, false, true),
            "long", Collections.nCopies(LONG_PRESS_SAMPLES, true));

    private final Queue<Boolean> samples = new ConcurrentLinkedQueue<>();

    /** False if the word is not press, double or long. */
    public boolean type(String word) {
        return samples.addAll(GESTURES.getOrDefault(word, List.of()));
    }

    @Override
    public boolean isPressed() {
        return Boolean.TRUE.equals(samples.poll());
    }

    @Override
    public void open() {}

    @Override
    public void show(boolean buzzer, boolean motor, boolean led) {}

    @Override
    public void close() {}
}
