package org.ictal.firmware;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Thresholds;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.Int8Layer;
import org.ictal.core.classifier.Int8Network;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.feature.Feature;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Pipeline;
import org.ictal.core.model.Task;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Montage;

/** Models whose answers are known without training. Windows and hops are 1 s. */
public final class AdvisoryModels {
    public static final Task RISK = new Task(Task.Purpose.PREDICTION, List.of("interictal", "preictal"));
    public static final Task TYPE = new Task(Task.Purpose.CLASSIFICATION, List.of("quiet", "loud"));
    public static final int SMOOTHING_HOPS = 10;

    /** As thresholds: any EEG is above the first and below the second. */
    public static final float ALWAYS_MICROVOLTS = -1000;

    public static final float NEVER_MICROVOLTS = 10_000;

    private AdvisoryModels() {}

    /** Gives its last class when some channel's deviation is above the threshold. */
    public static Model loudness(Task task, List<String> channels, float thresholdMicrovolts) {
        FrontEndSettings frontEnd = new FrontEndSettings(
                new Montage(channels, Montage.Reference.RECORDED), 128, 128, 128, List.of(new Band(0.5, 40)));
        Pipeline pipeline = new Pipeline(
                task,
                frontEnd,
                new FeatureSet(List.of(Feature.parse("statistics.deviation:now:max")), Map.of(), 4, 180),
                new InputScaling(new float[] {thresholdMicrovolts}, new float[] {10}),
                new Int8Network(List.of(Int8Layer.quantise(new double[][] {{0}, {50}}, new double[2]))),
                new AlarmSettings(SMOOTHING_HOPS, 3, 0, Collections.nCopies(3, Thresholds.below(0.6f))));
        return SelfTest.seal("loudness", pipeline, List.of());
    }

    public static Path write(Path folder, Model model) throws IOException {
        return Files.write(folder.resolve(model.id() + ".ictal"), ModelFile.encode(model));
    }
}
