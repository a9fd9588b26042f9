package org.ictal.firmware.carer;

import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import org.ictal.core.alarm.State;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.event.Response;
import org.ictal.firmware.event.Risk;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.system.Clock;

/** Decides which events the carer hears of, and in what words. Muting plays no part in it. */
final class Composer {
    /** A fault that comes and goes within this time is one fault to the carer. */
    private static final double ALL_CLEAR_AFTER_SECONDS = 5;

    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xxx", Locale.ROOT);

    private final String name;
    private final boolean lastRunCutShort;
    private final Clock clock;
    private final Consumer<Message> post;
    /** The faults that the carer knows of, and when the all-clear of each is due. */
    private final Map<Fault, Double> allClearAtSeconds = new EnumMap<>(Fault.class);

    private String prefix = "";
    private String run = "";
    private int count;
    private boolean monitored;
    private boolean lastSaidMonitoring;
    private boolean lastSaidRiskRaised;

    Composer(String name, boolean lastRunCutShort, Clock clock, Consumer<Message> post) {
        this.name = name;
        this.lastRunCutShort = lastRunCutShort;
        this.clock = clock;
        this.post = post;
    }

    synchronized void accept(Event event, State state) {
        run = event.stamp().run();
        String episode = event.get(Event.EPISODE);
        switch (event.kind()) {
            case START -> started(event, state);
            case ALARM ->
                say(Message.Type.ALARM, state, episode, "Seizure alarm", "A seizure may be under way. Go and check.");
            case HELP -> say(Message.Type.HELP, state, episode, "Call for help", "The wearer is calling for help.");
            case UNANSWERED ->
                say(
                        Message.Type.UNANSWERED,
                        state,
                        episode,
                        "Alarm not answered",
                        "Nobody has pressed the button. Go and check.");
            case ALARM_END -> alarmEnded(episode, state);
            case RESPONSE -> responded(event, state);
            case TYPE ->
                say(
                        Message.Type.SEIZURE_TYPE,
                        state,
                        episode,
                        "Possible seizure type",
                        "An experimental model guesses that the alarm's type is " + event.get(Event.TYPE)
                                + ". This is no diagnosis.");
            case RISK -> riskChanged(event.get(Event.RISK), state);
            case FAULT -> event.fault().ifPresent(fault -> faulted(fault, event.get(Event.DETAIL), state));
            case CLEAR ->
                event.fault()
                        .ifPresent(
                                fault -> allClearAtSeconds.replace(fault, clock.seconds() + ALL_CLEAR_AFTER_SECONDS));
            case STATE -> {
                if (state.isMonitoring() && !monitored) {
                    monitored = true;
                    say(Message.Type.MONITORING, state, "", "Monitoring", "Monitoring has started.");
                }
            }
            case STOP ->
                say(Message.Type.STOPPED, State.FAULT, "", "Not monitoring: switched off", "The wearable was stopped.");
            default -> {}
        }
    }

    /** Sends the all-clears that are due. None is sent while seizures would still be missed. */
    synchronized void tick(State state) {
        if (allClearAtSeconds.isEmpty() || !state.isMonitoring()) {
            return;
        }
        for (Fault fault : List.copyOf(allClearAtSeconds.keySet())) {
            if (clock.seconds() >= allClearAtSeconds.getOrDefault(fault, 0.0)) {
                allClearAtSeconds.remove(fault);
                say(
                        Message.Type.ALL_CLEAR,
                        state,
                        Words.of(fault),
                        "Cleared: " + fault.title(),
                        "The fault has cleared, and the wearable is monitoring.");
            }
        }
    }

    private void started(Event event, State state) {
        prefix = event.get(Event.SOURCE).equals(Event.REPLAY) ? "Replay: " : "";
        if (lastRunCutShort) {
            say(
                    Message.Type.RESTARTED,
                    state,
                    "",
                    "Restarted",
                    "The wearable lost power or crashed, and was not monitoring until now.");
        }
        String unanswered = event.get(Event.UNANSWERED);
        if (!unanswered.isEmpty()) {
            say(
                    Message.Type.UNANSWERED,
                    state,
                    unanswered,
                    "Alarm not answered",
                    "An alarm from before the restart is still sounding.");
        }
    }

    private void alarmEnded(String episode, State state) {
        if (state.isMonitoring()) {
            say(
                    Message.Type.ALARM_ENDED,
                    state,
                    episode,
                    "Alarm ended",
                    "The EEG no longer looks like a seizure. Check on the wearer all the same.");
        } else {
            say(
                    Message.Type.FAULT,
                    state,
                    episode,
                    "Signal lost during an alarm",
                    "The seizure may still be going on.");
        }
    }

    private void responded(Event event, State state) {
        String episode = event.get(Event.EPISODE);
        if (event.response() == Response.FALSE_ALARM) {
            say(Message.Type.RESPONSE, state, episode, "Marked as a false alarm", "The button was pressed twice.");
        } else {
            say(Message.Type.RESPONSE, state, episode, "Alarm acknowledged", "The button was pressed.");
        }
    }

    /** A notice that becomes unknown is not taken back. */
    private void riskChanged(String risk, State state) {
        if (risk.equals(Risk.RAISED.word()) && !lastSaidRiskRaised) {
            lastSaidRiskRaised = true;
            say(
                    Message.Type.RISK,
                    state,
                    "",
                    "Risk notice",
                    "An experimental model finds a seizure more likely than usual. This is not an alarm.");
        } else if (risk.equals(Risk.NOT_RAISED.word()) && lastSaidRiskRaised) {
            lastSaidRiskRaised = false;
            say(Message.Type.RISK_ENDED, state, "", "Risk notice ended", "A seizure can still come at any time.");
        }
    }

    private void faulted(Fault fault, String detail, State state) {
        boolean known = allClearAtSeconds.put(fault, Double.POSITIVE_INFINITY) != null;
        // However recently it was said, the carer must not be left believing that all is well.
        if (known && !(fault.stopsMonitoring() && lastSaidMonitoring)) {
            return;
        }
        if (fault.stopsMonitoring()) {
            State coming = state == State.ALARM ? state : State.FAULT;
            say(Message.Type.FAULT, coming, Words.of(fault), "Not monitoring: " + fault.title(), detail);
        } else {
            say(Message.Type.NOTICE, state, Words.of(fault), "Needs attention: " + fault.title(), detail);
        }
    }

    /** The text carries the time, since a message may be delivered much later. */
    private void say(Message.Type type, State state, String subject, String title, String sentence) {
        lastSaidMonitoring = state.isMonitoring();
        Instant at = clock.now().truncatedTo(ChronoUnit.SECONDS);
        String text = name + ": " + sentence + " (" + TIME.format(at.atZone(ZoneId.systemDefault())) + ")";
        post.accept(new Message(run + "-" + ++count, type, at.toString(), state.name(), subject, prefix + title, text));
    }
}
