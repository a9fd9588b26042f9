package org.ictal.core.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.model.Model;
import org.ictal.core.model.Pipeline;
import org.ictal.core.model.Section;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.SignalFormat;

/** Proves that this engine, on this machine, gives the scores that a model gave where it was trained. */
public final class SelfTest {
    /** Leaves room for later engines to add in another order, which can move an int8 input by a step. */
    private static final float TOLERANCE = 0.02f;

    private static final int SCORED_HOPS = 24;
    private static final float NO_SCORE = -1;

    private SelfTest() {}

    /** Makes a model of a pipeline by recording its memory need and its self-test scores. */
    public static Model seal(String name, Pipeline pipeline, List<Section> attachments) {
        Detector detector = detectorFor(pipeline);
        List<Float> scores = run(detector, pipeline.frontEnd());
        return new Model(name, pipeline, (int) detector.stateBytes(), scores, attachments);
    }

    /** Throws IctalException if the model cannot run here, or gives other scores. */
    public static void verify(Model model) {
        List<Float> expected = model.selfTestScores();
        List<Float> actual = run(detectorFor(model.pipeline()), model.pipeline().frontEnd());
        if (actual.size() != expected.size()) {
            throw failure("it has " + expected.size() + " scores in place of " + actual.size());
        }
        for (int hop = 0; hop < actual.size(); hop++) {
            if (Math.abs(actual.get(hop) - expected.get(hop)) > TOLERANCE) {
                throw failure(String.format(
                        Locale.ROOT, "score %d is %.3f in place of %.3f", hop + 1, actual.get(hop), expected.get(hop)));
            }
        }
    }

    private static IctalException failure(String how) {
        return new IctalException("the model fails its self-test: " + how + ". Train it again with this release.");
    }

    private static Detector detectorFor(Pipeline pipeline) {
        SignalFormat format = new SignalFormat(pipeline.frontEnd().montage().channels(), SelfTestSignal.RATE_HZ);
        return new Detector(pipeline, format, Sensitivity.NORMAL);
    }

    private static List<Float> run(Detector detector, FrontEndSettings frontEnd) {
        int hops = frontEnd.hopsPerWindow() - 1 + SCORED_HOPS;
        float[] frame = new float[frontEnd.montage().size()];
        int frames = (int) Math.ceil(hops * frontEnd.hopSeconds() * SelfTestSignal.RATE_HZ);
        SelfTestSignal signal = new SelfTestSignal(frame.length, frames);
        List<Float> scores = new ArrayList<>();
        while (scores.size() < hops) {
            signal.next(frame);
            if (detector.push(frame)) {
                float score = detector.verdict().score();
                scores.add(Float.isNaN(score) ? NO_SCORE : score);
            }
        }
        return scores;
    }
}
