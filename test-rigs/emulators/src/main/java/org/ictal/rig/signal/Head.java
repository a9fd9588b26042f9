package org.ictal.rig.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;

/** Sums background and seizures at each electrode, and derives the channels from the electrodes. */
final class Head implements GeneratedRecording.Generator {
    private final int[][] derivations;
    private final Background background;
    private final List<SeizureField> seizures = new ArrayList<>();
    private final Waveform interference;
    private final double[] potentials;
    private int current;

    /** The seizures are in order and do not overlap. */
    Head(SignalFormat format, long seed, boolean artefacts, List<Seizure> seizures, Waveform interference) {
        List<String> electrodes = new ArrayList<>();
        derivations = new int[format.channels()][];
        for (int channel = 0; channel < derivations.length; channel++) {
            String label = format.labels().get(channel);
            List<String> named = Electrodes.of(label).isEmpty() ? List.of(label) : Electrodes.of(label);
            named.stream().filter(name -> !electrodes.contains(name)).forEach(electrodes::add);
            derivations[channel] = named.stream().mapToInt(electrodes::indexOf).toArray();
        }
        background = new Background(electrodes, format.rateHz(), seed, artefacts);
        List<Site> sites = electrodes.stream().map(Site::of).toList();
        SplittableRandom random = new SplittableRandom(~seed);
        for (Seizure seizure : seizures) {
            this.seizures.add(new SeizureField(seizure, sites, random));
        }
        this.interference = interference;
        potentials = new double[electrodes.size()];
    }

    @Override
    public void fill(double seconds, float[] microvolts) {
        while (current < seizures.size()
                && seconds >= seizures.get(current).seizure().endSeconds()) {
            current++;
        }
        if (current < seizures.size()
                && seconds >= seizures.get(current).seizure().onsetSeconds()) {
            SeizureField seizure = seizures.get(current);
            background.next(seconds, seizure.upheaval(seconds), potentials);
            seizure.addTo(potentials, seconds);
        } else {
            background.next(seconds, 0, potentials);
        }
        double common = interference.microvoltsAt(seconds);
        for (int channel = 0; channel < derivations.length; channel++) {
            int[] pair = derivations[channel];
            microvolts[channel] = (float) (potentials[pair[0]] + (pair.length == 1 ? common : -potentials[pair[1]]));
        }
    }
}
