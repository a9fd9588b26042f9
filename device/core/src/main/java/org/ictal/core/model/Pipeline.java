package org.ictal.core.model;

import org.ictal.core.IctalException;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.signal.FrontEndSettings;

/** Every stage from samples to alarm state. Class 0 is background and class 1 is seizure. */
public record Pipeline(
        FrontEndSettings frontEnd,
        FeatureSet features,
        InputScaling scaling,
        Classifier classifier,
        AlarmSettings alarm) {
    public static final int BACKGROUND = 0;
    public static final int SEIZURE = 1;
    public static final int CLASSES = 2;

    public Pipeline {
        int count = features.features().size();
        if (scaling.size() != count || classifier.inputs() != count || classifier.classes() != CLASSES) {
            throw new IctalException("its classifier, of " + classifier.inputs() + " inputs and " + classifier.classes()
                    + " classes, does not fit a detector with " + count + " features.");
        }
    }

    public Pipeline with(AlarmSettings other) {
        return new Pipeline(frontEnd, features, scaling, classifier, other);
    }
}
