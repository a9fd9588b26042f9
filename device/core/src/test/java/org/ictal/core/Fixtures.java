package org.ictal.core;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Thresholds;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.classifier.Int8Layer;
import org.ictal.core.classifier.Int8Network;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.feature.Feature;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.model.Model;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.Montage;

/** Hand-built models and stored reference values. */
public final class Fixtures {
    public static final List<String> EIGHT = List.of("F7", "T7", "P7", "F3", "F8", "T8", "P8", "F4");
    public static final List<Band> BANDS = List.of(new Band(0.5, 40), new Band(1, 4), new Band(4, 8), new Band(8, 13));

    private Fixtures() {}

    public static FrontEndSettings frontEnd(List<String> channels) {
        Montage.Reference reference = channels.size() < 3 ? Montage.Reference.RECORDED : Montage.Reference.AVERAGE;
        return new FrontEndSettings(new Montage(channels, reference), 128, 256, 128, BANDS);
    }

    /** Says seizure when some channel's 4-8 Hz power is over e^2.5 times its baseline. */
    public static Model thetaModel(List<String> channels) {
        List<Feature> features = List.of(Feature.parse("spectrum.4-8hz.power:departure:max"));
        InputScaling scaling = new InputScaling(new float[] {2.5f}, new float[] {20});
        Int8Layer layer = Int8Layer.quantise(new double[][] {{0}, {50}}, new double[2]);
        return model(frontEnd(channels), features, scaling, new Int8Network(List.of(layer)));
    }

    public static Model model(
            FrontEndSettings frontEnd, List<Feature> features, InputScaling scaling, Classifier classifier) {
        FeatureSet set = new FeatureSet(features, Map.of(), 4, 180);
        AlarmSettings alarm = new AlarmSettings(3, 3, 10, Collections.nCopies(3, Thresholds.below(0.8f)));
        return SelfTest.seal("test", new Pipeline(frontEnd, set, scaling, classifier, alarm), List.of());
    }

    public static byte[] resource(String path) {
        try (InputStream in = Fixtures.class.getResourceAsStream(path)) {
            return in.readAllBytes();
        } catch (IOException problem) {
            throw new UncheckedIOException(problem);
        }
    }

    /** The rows of a file that src/test/python/reference_values.py wrote. */
    public static List<List<String>> reference(String name) {
        return new String(resource("/reference/" + name), StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> List.of(line.split(" ")))
                .toList();
    }

    public static float[] floats(List<String> row) {
        float[] values = new float[row.size()];
        for (int i = 0; i < values.length; i++) {
            values[i] = Float.parseFloat(row.get(i));
        }
        return values;
    }
}
