package org.ictal.firmware;

import java.io.PrintStream;
import java.util.Locale;
import java.util.SplittableRandom;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Task;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.advice.AdvisoryModel;
import org.ictal.firmware.event.Words;

/** {@code device --benchmark}: how much faster than real time this board runs a model, in the firmware's own JVM. */
final class Headroom {
    private static final int RATE_HZ = 250;
    private static final int LOOP_SECONDS = 5;
    private static final double NOISE_MICROVOLTS = 20;
    private static final int WARM_UP_LOOPS = 60;
    private static final int TIMED_LOOPS = 120;
    /** Below this, a busy moment elsewhere on the board could make the analysis fall behind. */
    private static final double LEAST_HEADROOM = 5;

    private static final double NANOS_PER_SECOND = 1e9;
    private static final double NANOS_PER_MILLI = 1e6;
    private static final double PERCENT = 100;

    private Headroom() {}

    /** Prints the figures, and returns whether the board is fast enough. */
    static boolean measure(String fileOrName, PrintStream out) {
        Model model = ModelFile.load(fileOrName);
        Task task = model.pipeline().task();
        SignalFormat format = new SignalFormat(model.channels(), RATE_HZ);
        if (task.isDetection()) {
            SelfTest.verify(model);
            return measure(model, new Detector(model, format), out);
        }
        Detector engine = AdvisoryModel.load(fileOrName, task.purpose(), format).engine();
        out.printf(
                "This model cannot raise alarms. It fits the memory budget as advice.%s_model, and needs %s.%n",
                Words.of(Advice.of(model).orElseThrow()), String.join(" ", model.channels()));
        return measure(model, engine, out);
    }

    private static boolean measure(Model model, Detector detector, PrintStream out) {
        float[][] loop = noise(model.channels().size());
        for (int pass = 0; pass < WARM_UP_LOOPS; pass++) {
            slowestHopNanos(detector, loop);
        }
        long slowestNanos = 0;
        long startNanos = System.nanoTime();
        for (int pass = 0; pass < TIMED_LOOPS; pass++) {
            slowestNanos = Math.max(slowestNanos, slowestHopNanos(detector, loop));
        }
        double headroom = TIMED_LOOPS * LOOP_SECONDS * NANOS_PER_SECOND / (System.nanoTime() - startNanos);
        out.printf(
                Locale.ROOT,
                "Model %s %s passed its self-test on %s, %s %s.%n",
                model.name(),
                model.id(),
                System.getProperty("os.arch"),
                System.getProperty("java.vm.name"),
                System.getProperty("java.version"));
        out.printf(
                Locale.ROOT,
                "Headroom: %.0f times real time (%.3f%% of a core) on %d s of noise, %d channels at %d Hz.%n",
                headroom,
                PERCENT / headroom,
                TIMED_LOOPS * LOOP_SECONDS,
                model.channels().size(),
                RATE_HZ);
        out.printf(
                Locale.ROOT,
                "Slowest window: %.2f ms. Engine state: %d bytes. Reading the amplifier is not included.%n",
                slowestNanos / NANOS_PER_MILLI,
                detector.stateBytes());
        if (headroom < LEAST_HEADROOM) {
            out.println("That is too little to rely on. Use a smaller model or a faster board.");
        }
        return headroom >= LEAST_HEADROOM;
    }

    private static float[][] noise(int channels) {
        SplittableRandom random = new SplittableRandom(1);
        float[][] frames = new float[LOOP_SECONDS * RATE_HZ][channels];
        for (float[] frame : frames) {
            for (int channel = 0; channel < channels; channel++) {
                frame[channel] = (float) (NOISE_MICROVOLTS * random.nextGaussian());
            }
        }
        return frames;
    }

    private static long slowestHopNanos(Detector detector, float[][] frames) {
        long slowest = 0;
        long hopStart = System.nanoTime();
        for (float[] frame : frames) {
            if (detector.push(frame)) {
                long now = System.nanoTime();
                slowest = Math.max(slowest, now - hopStart);
                hopStart = now;
            }
        }
        return slowest;
    }
}
