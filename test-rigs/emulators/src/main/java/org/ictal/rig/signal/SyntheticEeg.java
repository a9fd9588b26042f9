package org.ictal.rig.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Recording;

/** Builds a recording of plausible scalp EEG. The same settings always give the same samples. */
public final class SyntheticEeg {
    /** The wearable's electrodes, in the order of amplifier channels 1 to 8. */
    public static final List<String> WEARABLE_8 = List.of("F7", "T7", "P7", "F3", "F8", "T8", "P8", "F4");
    /** The wearable's eight, then eight more for a 16-channel amplifier. */
    public static final List<String> WEARABLE_16 =
            List.of("F7", "T7", "P7", "F3", "F8", "T8", "P8", "F4", "Fp1", "Fp2", "C3", "C4", "P3", "P4", "Fz", "Cz");

    private static final double LOWEST_RATE_HZ = 64;
    private static final double HIGHEST_RATE_HZ = 32_000;

    private final List<Seizure> seizures = new ArrayList<>();
    private List<String> labels = WEARABLE_8;
    private double rateHz = 250;
    private double seconds = 60;
    private long seed = 1;
    private boolean artefacts = true;
    private Waveform interference = Waveform.SILENCE;

    private SyntheticEeg() {}

    public static SyntheticEeg builder() {
        return new SyntheticEeg();
    }

    /** Electrodes such as {@code T7}, or bipolar pairs such as {@code F7-T7}. */
    public SyntheticEeg electrodes(List<String> labels) {
        this.labels = List.copyOf(labels);
        return this;
    }

    public SyntheticEeg rateHz(double rateHz) {
        this.rateHz = Require.inRange("the sample rate of EEG in Hz", rateHz, LOWEST_RATE_HZ, HIGHEST_RATE_HZ);
        return this;
    }

    public SyntheticEeg seconds(double seconds) {
        this.seconds = seconds;
        return this;
    }

    public SyntheticEeg seed(long seed) {
        this.seed = seed;
        return this;
    }

    /** Leaves out blinks and muscle bursts. */
    public SyntheticEeg withoutArtefacts() {
        artefacts = false;
        return this;
    }

    /** Adds a waveform, such as mains hum, to every electrode alike. */
    public SyntheticEeg interference(Waveform waveform) {
        interference = interference.plus(waveform);
        return this;
    }

    public SyntheticEeg seizure(Seizure.Kind kind, double onsetSeconds, double durationSeconds) {
        return seizure(new Seizure(kind, onsetSeconds, durationSeconds));
    }

    public SyntheticEeg seizure(Seizure seizure) {
        seizures.add(seizure);
        return this;
    }

    /** A new recording each time, with an {@code sz_foc} or {@code sz_gen} annotation for each seizure. */
    public Recording build() {
        List<Seizure> ordered = seizures.stream()
                .sorted(Comparator.comparingDouble(Seizure::onsetSeconds))
                .toList();
        double free = 0;
        for (Seizure seizure : ordered) {
            String which = "the seizure at " + Require.plain(seizure.onsetSeconds()) + " s";
            if (seizure.onsetSeconds() < free) {
                throw new IctalException(which + " begins before the one before it ends. Move them apart.");
            }
            free = seizure.endSeconds();
            if (free > seconds) {
                throw new IctalException(which + " runs past the end of the recording. Make the recording at least "
                        + Require.plain(free) + " s long.");
            }
        }
        SignalFormat format = new SignalFormat(labels, rateHz);
        return new GeneratedRecording(
                format,
                seconds,
                ordered.stream().map(Seizure::annotation).toList(),
                new Head(format, seed, artefacts, ordered, interference));
    }
}
