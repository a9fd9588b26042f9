package org.ictal.host.export;

import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.engine.Analyser;
import org.ictal.core.engine.Reading;
import org.ictal.core.engine.Scorer;
import org.ictal.core.feature.Feature;
import org.ictal.core.feature.FeatureBank;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.feature.MeasureLayout;
import org.ictal.core.feature.Measurer;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.recipe.FeatureRecipe;
import org.ictal.host.recipe.Recipe;

/** Some features, and how to follow them through a recording. */
public final class FeatureStream {
    /** Takes each hop after the first window has filled. The result counts only if the hop was measured. */
    @FunctionalInterface
    interface Follower {
        float[] update(Analyser analyser);
    }

    @FunctionalInterface
    private interface Starter {
        Follower start(MeasureLayout layout);
    }

    private final FrontEndSettings frontEnd;
    private final FeatureSet features;
    private final Starter starter;

    private FeatureStream(FrontEndSettings frontEnd, FeatureSet features, Starter starter) {
        this.frontEnd = frontEnd;
        this.features = features;
        this.starter = starter;
    }

    /** Every candidate, as training sees it: the baseline is never held. */
    public static FeatureStream of(Recipe recipe, FrontEndSettings frontEnd) {
        FeatureRecipe wanted = recipe.features();
        FeatureSet all = wanted.blank()
                .with(Feature.candidates(
                        recipe.measurer(frontEnd).layout(), frontEnd.montage(), wanted.views(), wanted.eachChannel()));
        return new FeatureStream(frontEnd, all, layout -> {
            FeatureBank bank = new FeatureBank(frontEnd, all, layout, Arena.unlimited());
            return analyser -> {
                if (analyser.reading() == Reading.MEASURED) {
                    return bank.update(analyser.measures(), analyser.frontEnd().goodChannels(), false);
                }
                bank.skip();
                return bank.values();
            };
        });
    }

    /** The classifier's inputs before scaling, as the device has them: an alarm holds the baseline. */
    public static FeatureStream of(Pipeline pipeline) {
        return new FeatureStream(pipeline.frontEnd(), pipeline.features(), layout -> {
            Scorer scorer = new Scorer(pipeline, layout, Sensitivity.NORMAL, Arena.unlimited());
            return analyser -> {
                scorer.update(
                        analyser.reading(),
                        analyser.measures(),
                        analyser.frontEnd().goodChannels());
                return scorer.features();
            };
        });
    }

    public FrontEndSettings frontEnd() {
        return frontEnd;
    }

    public List<String> names() {
        return features.features().stream().map(Feature::name).toList();
    }

    Measurer measurer() {
        return Measurer.ofFeatures(frontEnd, features.settings(), features.features(), Arena.unlimited());
    }

    Follower start(MeasureLayout layout) {
        return starter.start(layout);
    }
}
