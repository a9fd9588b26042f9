package org.ictal.benchmarks.methods;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.List;
import org.ictal.benchmarks.data.WholeData;
import org.ictal.core.IctalException;
import org.ictal.core.engine.Detector;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.host.dataset.Entry;
import org.ictal.recording.Recording;

/**
 * What a model asks of the device. The time is this processor's, from samples to probabilities.
 *
 * @param admitted whether the firmware would load it beside a detector, which is the smaller of its two budgets
 */
record DeviceCost(int fileBytes, long memoryBytes, boolean admitted, double secondsPerWindow, double hopSeconds) {
    /** An allowance, not a measurement: how much slower the smallest Pi, with its quick compiler, may be. */
    private static final double DEVICE_SLOWDOWN = 30;

    private static final int ROUNDS = 8;
    private static final long ROUND_NANOS = 100_000_000;
    private static final double NANOS_PER_SECOND = 1e9;

    /** Throws IctalException if the model is too large to store or to run. */
    static DeviceCost of(Model model, Entry signal) throws IOException {
        byte[] bytes = ModelFile.encode(model);
        List<float[]> frames = framesOf(signal);
        Detector detector = Detector.advisory(model, signal.format());
        // The first rounds warm the compiler up; the quickest is the least disturbed.
        double quickest = Double.POSITIVE_INFINITY;
        for (int round = 0; round < ROUNDS; round++) {
            quickest = Math.min(quickest, secondsPerWindow(detector, frames));
        }
        return new DeviceCost(
                bytes.length,
                detector.stateBytes(),
                isAdmitted(bytes, model, signal),
                quickest,
                model.pipeline().frontEnd().hopSeconds());
    }

    private static boolean isAdmitted(byte[] modelFile, Model model, Entry signal) {
        try {
            AdvisoryModel.admit(modelFile, model.pipeline().task().purpose(), signal.format());
            return true;
        } catch (IctalException overBudget) {
            // It has just been made, and run on this signal, so no other check can have failed.
            return false;
        }
    }

    boolean keepsUp() {
        return secondsPerWindow * DEVICE_SLOWDOWN < hopSeconds;
    }

    private static double secondsPerWindow(Detector detector, List<float[]> frames) {
        ThreadMXBean clock = ManagementFactory.getThreadMXBean();
        long start = clock.getCurrentThreadCpuTime();
        long nanos = 0;
        int windows = 0;
        while (nanos < ROUND_NANOS || windows == 0) {
            for (float[] frame : frames) {
                windows += detector.push(frame) ? 1 : 0;
            }
            nanos = clock.getCurrentThreadCpuTime() - start;
        }
        return nanos / NANOS_PER_SECOND / windows;
    }

    private static List<float[]> framesOf(Entry entry) throws IOException {
        try (Recording recording = entry.open()) {
            return WholeData.frames(recording);
        }
    }
}
