package org.ictal.firmware.advice;

import java.util.Arrays;
import java.util.List;
import org.ictal.core.model.Model;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.supervision.Supervisor;
import org.jspecify.annotations.Nullable;

/** Gives each alarm at most one type: the class with the highest mean probability over its first windows. */
final class TypeCounsel implements Counsel {
    /** An alarm begins after its seizure and outlasts it, so later windows are ever less likely to hold one. */
    private static final double JUDGED_SECONDS = 20;

    private record Alarm(String episode, double fromSeconds, double toSeconds) {}

    private final Supervisor supervisor;
    private volatile Alarm latest = new Alarm("", 0, 0);
    /** The episode that is being judged, or that last was. */
    private String episode = "";

    private @Nullable Model model;
    private String modelId = "";
    private double[] sums = new double[0];
    private int windows;

    TypeCounsel(Supervisor supervisor) {
        this.supervisor = supervisor;
    }

    @Override
    public void accept(Event event) {
        double seconds = event.stamp().signalSeconds();
        Alarm before = latest;
        if (event.kind() == Event.Kind.ALARM) {
            latest = new Alarm(event.get(Event.EPISODE), seconds, seconds + JUDGED_SECONDS);
        } else if (event.kind() == Event.Kind.ALARM_END) {
            latest = new Alarm(before.episode(), before.fromSeconds(), Math.min(before.toSeconds(), seconds));
        }
    }

    @Override
    public void begin(AdvisoryModel running) {
        model = running.model();
        modelId = running.model().id();
        sums = new double[running.model().pipeline().task().classes().size()];
        windows = 0;
    }

    @Override
    public void window(AdvisoryModel running, double signalSeconds) {
        Alarm alarm = latest;
        if (signalSeconds < alarm.fromSeconds() || signalSeconds > alarm.toSeconds()) {
            return;
        }
        if (!alarm.episode().equals(episode)) {
            // This window's graph still pools what came before the alarm, so it does not count.
            conclude();
            episode = alarm.episode();
            running.engine().beginEvent();
        } else if (!Float.isNaN(running.engine().probability(0))) {
            windows++;
            for (int label = 0; label < sums.length; label++) {
                sums[label] += running.engine().probability(label);
            }
        }
    }

    @Override
    public void reached(double signalSeconds) {
        if (signalSeconds >= latest.toSeconds()) {
            conclude();
        }
    }

    private void conclude() {
        if (windows == 0 || model == null) {
            return;
        }
        List<String> classes = model.pipeline().task().classes();
        int best = 0;
        for (int label = 1; label < sums.length; label++) {
            best = sums[label] > sums[best] ? label : best;
        }
        supervisor.typeAdvised(episode, classes.get(best), sums[best] / windows, model.name(), modelId);
        Arrays.fill(sums, 0);
        windows = 0;
    }
}
