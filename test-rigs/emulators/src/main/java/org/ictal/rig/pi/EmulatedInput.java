package org.ictal.rig.pi;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalInputBase;
import com.pi4j.io.gpio.digital.DigitalInputConfig;
import com.pi4j.io.gpio.digital.DigitalInputProviderBase;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.DigitalStateChangeEvent;
import com.pi4j.io.gpio.digital.PullResistance;
import java.util.ArrayDeque;
import java.util.Queue;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** An input whose events behave as the gpiod provider's: debounced, queued, and never repeating a level. */
final class EmulatedInput extends DigitalInputBase {
    private static final int KERNEL_QUEUE_EVENTS = 16;

    /** Makes them for Pi4J. */
    static final class Provider extends DigitalInputProviderBase {
        private final EmulatedPi pi;

        Provider(EmulatedPi pi) {
            super("gpiod-digital-input", "Emulated digital inputs");
            this.pi = pi;
        }

        @Override
        public DigitalInput create(DigitalInputConfig config) {
            EmulatedInput input = new EmulatedInput(this, config, pi);
            context.registry().add(input);
            pi.attach(input, config.address());
            return input;
        }
    }

    private final EmulatedPi pi;
    private final Pin pin;
    private final long debounceNanos;
    private final boolean stillborn;
    private final int generation;
    private final Queue<DigitalState> events = new ArrayDeque<>();
    private DigitalState unsettled = DigitalState.UNKNOWN;
    private DigitalState reported = DigitalState.UNKNOWN;
    private long settlesNanos = Long.MAX_VALUE;

    private EmulatedInput(Provider provider, DigitalInputConfig config, EmulatedPi pi) {
        super(provider, config);
        this.pi = pi;
        pin = pi.pin(config.address());
        debounceNanos = TimeUnit.MICROSECONDS.toNanos(config.debounce());
        stillborn = Traps.spend(pi.traps().stillbornWatchers);
        generation = pi.traps().watcherGeneration.get();
        if (config.pull() != PullResistance.OFF) {
            synchronized (pi.lock) {
                pin.pull(config.pull() == PullResistance.PULL_UP);
            }
        }
    }

    @Override
    public DigitalState state() {
        return DigitalState.getState(pin.isHigh());
    }

    @Override
    public DigitalInput shutdown(Context context) {
        pi.detach(this, config.address());
        return super.shutdown(context);
    }

    void edge(boolean high, long nanos) {
        Traps traps = pi.traps();
        if (stillborn || generation != traps.watcherGeneration.get() || Traps.spend(traps.lostEvents)) {
            return;
        }
        unsettled = DigitalState.getState(high);
        settlesNanos = nanos + debounceNanos;
        if (debounceNanos == 0) {
            settle();
        }
    }

    long settlesNanos() {
        return settlesNanos;
    }

    /** The level has held for the debounce time. */
    void settle() {
        settlesNanos = Long.MAX_VALUE;
        if (events.size() < KERNEL_QUEUE_EVENTS) {
            events.add(unsettled);
        }
    }

    /** Tells the listeners of one queued event, outside the Pi's lock; false if there was none. */
    boolean deliver() {
        DigitalState state = take();
        if (state == null) {
            return false;
        }
        dispatch(new DigitalStateChangeEvent<>(this, state));
        return true;
    }

    private @Nullable DigitalState take() {
        synchronized (pi.lock) {
            DigitalState state = events.poll();
            while (state == reported) {
                state = events.poll();
            }
            reported = state == null ? reported : state;
            return state;
        }
    }
}
