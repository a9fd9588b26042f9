package org.ictal.core.engine;

import org.ictal.core.Arena;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.State;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.feature.Measurer;
import org.ictal.core.model.Model;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.SignalFormat;

/**
 * Runs a model over a stream of frames. It is causal, has no clock, allocates nothing after
 * construction, and belongs to one thread.
 */
public final class Detector {
    private final FrontEndSettings settings;
    private final Analyser analyser;
    private final Scorer scorer;
    private final Arena arena = Arena.forDevice();
    private final Verdict verdict = new LatestVerdict();

    public Detector(Model model, SignalFormat input) {
        this(model, input, Sensitivity.NORMAL);
    }

    /** Throws IctalException if the input lacks the channels that the model needs, or its rate is unusable. */
    public Detector(Model model, SignalFormat input, Sensitivity sensitivity) {
        this(model.pipeline(), input, sensitivity);
    }

    Detector(Pipeline pipeline, SignalFormat input, Sensitivity sensitivity) {
        settings = pipeline.frontEnd();
        FeatureSet features = pipeline.features();
        Measurer measurer = Measurer.ofFeatures(settings, features.settings(), features.features(), arena);
        analyser = new Analyser(settings, input, measurer, arena);
        scorer = new Scorer(pipeline, measurer.layout(), sensitivity, arena);
    }

    /**
     * Takes one frame: a value for each of the input's channels, NaN where it is missing.
     *
     * @return true if there is a new {@link #verdict}, which happens once a hop
     */
    public boolean push(float[] microvolts) {
        if (!analyser.push(microvolts)) {
            return false;
        }
        scorer.update(
                analyser.reading(), analyser.measures(), analyser.frontEnd().goodChannels());
        return true;
    }

    public Verdict verdict() {
        return verdict;
    }

    /** The size of all the engine's buffers. */
    public long stateBytes() {
        return arena.usedBytes();
    }

    private final class LatestVerdict implements Verdict {
        @Override
        public double timeSeconds() {
            return analyser.frontEnd().hops() * settings.hopSeconds();
        }

        @Override
        public float score() {
            return scorer.score();
        }

        @Override
        public State state() {
            return scorer.state();
        }

        @Override
        public ChannelCondition condition(int modelChannel) {
            return analyser.frontEnd().condition(modelChannel);
        }
    }
}
