package org.ictal.firmware.supervision;

import java.time.Duration;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.ictal.core.alarm.State;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.FaultSink;
import org.ictal.firmware.event.Risk;
import org.ictal.firmware.event.Status;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The one place where the wearable's state is decided. Any thread may call it; no call blocks, and
 * events reach the listener in order, under the lock, so the listener must not block either.
 *
 * <p>The state is the detector's, except that a fault which stops monitoring makes it FAULT. Packet
 * loss and a late analysis do not hide an ALARM: a seizure that is seen late must still sound.
 * Advice never changes the state, and the risk is known only while the state is OK or WARNING.
 */
public final class Supervisor implements FaultSink {
    private static final double CHECKPOINT_SECONDS = 300;
    /** After this much monitoring, a fault is a new one and not the muted one coming back. */
    private static final double RECOVERED_SECONDS = 60;

    /** The faults that each verdict settles afresh. A verdict also proves that the amplifier works. */
    private static final List<Fault> OF_THE_SIGNAL = List.of(
            Fault.NO_MODEL,
            Fault.AMPLIFIER,
            Fault.NOT_WORN,
            Fault.ELECTRODES,
            Fault.PACKET_LOSS,
            Fault.SIGNAL_GAP,
            Fault.POOR_CONTACT);

    private final Clock clock;
    private final Announcer announcer;
    private final Episodes episodes;
    private final double muteSeconds;
    private final Map<Fault, String> faults = new EnumMap<>(Fault.class);
    private State detected = State.STARTING;
    private State state = State.STARTING;
    private Risk risk = Risk.OFF;
    private String model = "";
    private String modelId = "";
    private boolean muted;
    private boolean mutedWhileMonitoring;
    private boolean stopped;
    private double unmuteAtSeconds;
    private double idleAtSeconds;
    private double checkpointAtSeconds;
    private volatile Status status;

    /** {@code unanswered} is the episode that was sounding when the last run ended, or empty. */
    public Supervisor(Clock clock, Duration mute, String unanswered, Consumer<Event> listener) {
        this.clock = clock;
        muteSeconds = (double) mute.toSeconds();
        announcer = new Announcer(clock, event -> pass(event, listener));
        episodes = new Episodes(clock, announcer, unanswered);
        checkpointAtSeconds = clock.seconds() + CHECKPOINT_SECONDS;
        status = new Status(state, episodes.isSounding(), false, Map.of(), "");
    }

    public Status status() {
        return status;
    }

    public synchronized void start(boolean live) {
        String source = live ? Event.LIVE : Event.REPLAY;
        announcer.announce(Event.Kind.START, Event.SOURCE, source, Event.UNANSWERED, episodes.unanswered());
        announceState();
    }

    /** The last event of a run. */
    public synchronized void stop() {
        announcer.announce(Event.Kind.STOP, Event.UNANSWERED, episodes.unanswered());
        stopped = true;
    }

    public synchronized void modelStarted(String name, String id) {
        model = name;
        modelId = id;
        detected = State.STARTING;
        announcer.announce(Event.Kind.MODEL, Event.MODEL, name, Event.MODEL_ID, id);
        set(Fault.NO_MODEL, null);
        settle();
    }

    public synchronized void modelLost(String reason) {
        model = "";
        modelId = "";
        detected = State.FAULT;
        set(Fault.NO_MODEL, reason);
        settle();
    }

    /**
     * The signal has been analysed up to this time.
     *
     * @param findings what is wrong with the signal; without a cause for a FAULT, the last one stands
     */
    public synchronized void verdict(double signalSeconds, State verdict, Map<Fault, String> findings) {
        double gainedSeconds = announcer.signalReached(signalSeconds);
        detected = verdict;
        boolean unexplained = verdict == State.FAULT && !stopsMonitoring(findings);
        if (!unexplained) {
            for (int i = 0; i < OF_THE_SIGNAL.size(); i++) {
                set(OF_THE_SIGNAL.get(i), findings.get(OF_THE_SIGNAL.get(i)));
            }
        } else if (!stopsMonitoring(faults)) {
            set(Fault.SIGNAL_GAP, "Part of the signal is missing. Monitoring resumes when it is whole again.");
        }
        settle();
        if (state.isMonitoring()) {
            announcer.monitored(gainedSeconds);
        }
    }

    @Override
    public synchronized void report(Fault fault, @Nullable String detail) {
        if (fault == Fault.RISK_MODEL && detail != null) {
            riskAdvised(Risk.UNKNOWN);
        }
        if (set(fault, detail)) {
            settle();
        }
    }

    /** Says that there is a risk model from now on. */
    public synchronized void expectRisk() {
        risk = Risk.UNKNOWN;
        publish();
    }

    /** {@code role} is the fault that this model's failure would raise. */
    public synchronized void adviserStarted(Fault role, String name, String id) {
        announcer.announce(Event.Kind.ADVISER, Event.ROLE, Words.of(role), Event.MODEL, name, Event.MODEL_ID, id);
    }

    /** Advice that cannot be shown now is dropped, not kept: it would be old by the time it could. */
    public synchronized void riskAdvised(Risk advised) {
        if (advised != risk && canShowRisk() && !faults.containsKey(Fault.RISK_MODEL)) {
            risk = advised;
            announcer.announce(Event.Kind.RISK, Event.STATE, state.name(), Event.RISK, risk.word());
        }
    }

    private boolean canShowRisk() {
        return state == State.OK || state == State.WARNING;
    }

    public synchronized void typeAdvised(String episode, String type, double probability, String name, String id) {
        announcer.announce(
                Event.Kind.TYPE,
                Event.STATE,
                state.name(),
                Event.EPISODE,
                episode,
                Event.TYPE,
                type,
                Event.PROBABILITY,
                String.format(Locale.ROOT, "%.2f", probability),
                Event.TYPE_MODEL,
                name,
                Event.TYPE_MODEL_ID,
                id);
    }

    /** Acts on the button; false if the gesture meant nothing just now. */
    public synchronized boolean press(Gesture gesture) {
        boolean understood = true;
        switch (gesture) {
            case PRESS -> {
                if (!episodes.acknowledge()) {
                    understood = toggleMute();
                }
            }
            case DOUBLE_PRESS -> understood = episodes.dismiss();
            case LONG_PRESS -> episodes.callForHelp();
        }
        return understood;
    }

    /** Ends a mute, and gives reminders and checkpoints, when each is due. */
    public synchronized void tick() {
        double now = clock.seconds();
        if (muted && now >= unmuteAtSeconds) {
            toggleMute();
        }
        if (!state.isMonitoring()) {
            idleAtSeconds = now;
        }
        mutedWhileMonitoring |= muted && now - idleAtSeconds >= RECOVERED_SECONDS;
        episodes.tick();
        if (now >= checkpointAtSeconds) {
            checkpointAtSeconds = now + CHECKPOINT_SECONDS;
            announcer.announce(Event.Kind.CHECKPOINT, Event.UNANSWERED, episodes.unanswered());
        }
    }

    /** A press while all is well mutes nothing, or rolling onto the button would silence the next fault. */
    private boolean toggleMute() {
        if (!muted && faults.isEmpty() && (state == State.OK || state == State.STARTING)) {
            return false;
        }
        muted = !muted;
        mutedWhileMonitoring = state.isMonitoring();
        unmuteAtSeconds = clock.seconds() + muteSeconds;
        announcer.announce(muted ? Event.Kind.MUTE : Event.Kind.UNMUTE);
        return true;
    }

    /** A fault is announced once. While it lasts, a change of detail shows only in the status. */
    private boolean set(Fault fault, @Nullable String detail) {
        // A misconfigured wearable has no amplifier or model, and naming those would mislead the carer.
        if (faults.containsKey(Fault.CONFIGURATION) && fault.stopsMonitoring()) {
            return false;
        }
        String before = detail == null ? faults.remove(fault) : faults.put(fault, detail);
        if (Objects.equals(before, detail)) {
            return false;
        }
        if (detail == null) {
            announcer.announce(Event.Kind.CLEAR, Event.CAUSE, Words.of(fault));
        } else if (before == null) {
            announcer.announce(Event.Kind.FAULT, Event.CAUSE, Words.of(fault), Event.DETAIL, detail);
        } else {
            publish();
        }
        return true;
    }

    private void settle() {
        boolean alarm = detected == State.ALARM && !faults.containsKey(Fault.AMPLIFIER);
        State next = !alarm && stopsMonitoring(faults) ? State.FAULT : detected;
        if (next == state) {
            return;
        }
        State before = state;
        state = next;
        if (risk != Risk.OFF && !canShowRisk()) {
            risk = Risk.UNKNOWN;
        }
        if (next == State.ALARM) {
            episodes.alarmRaised(model, modelId);
        } else if (before == State.ALARM) {
            episodes.alarmEnded(next);
        }
        announceState();
        // Muting a low battery or a warning is no consent to go unmonitored in silence.
        if (next == State.FAULT && muted && mutedWhileMonitoring) {
            toggleMute();
        }
    }

    private void announceState() {
        Optional<Fault> cause = faults.keySet().stream().findFirst().filter(fault -> state == State.FAULT);
        announcer.announce(
                Event.Kind.STATE,
                Event.STATE,
                state.name(),
                Event.CAUSE,
                cause.map(Words::of).orElse(""),
                Event.DETAIL,
                cause.map(faults::get).orElse(""),
                Event.MODEL,
                model,
                Event.RISK,
                risk.word());
    }

    private void pass(Event event, Consumer<Event> listener) {
        if (!stopped) {
            publish();
            listener.accept(event);
        }
    }

    private void publish() {
        Map<Fault, String> snapshot = Collections.unmodifiableMap(new EnumMap<>(faults));
        status = new Status(state, episodes.isSounding(), muted, snapshot, model, risk);
    }

    private static boolean stopsMonitoring(Map<Fault, String> found) {
        return !found.isEmpty() && found.keySet().stream().anyMatch(Fault::stopsMonitoring);
    }
}
