package org.ictal.core.model;

import org.ictal.core.IctalException;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.signal.FrontEndSettings;

/** Every stage from samples to class probabilities and alarm state. */
public record Pipeline(
        Task task,
        FrontEndSettings frontEnd,
        FeatureSet features,
        InputScaling scaling,
        Classifier classifier,
        AlarmSettings alarm) {
    /** The classes of a detector. */
    public static final int BACKGROUND = 0;

    public static final int SEIZURE = 1;

    public Pipeline {
        int count = features.features().size();
        int classes = task.classes().size();
        if (scaling.size() != count || classifier.inputs() != count || classifier.classes() != classes) {
            throw new IctalException("its classifier, of " + classifier.inputs() + " inputs and " + classifier.classes()
                    + " classes, does not fit its " + count + " features and " + classes + " classes.");
        }
    }

    /** A detector. */
    public Pipeline(
            FrontEndSettings frontEnd,
            FeatureSet features,
            InputScaling scaling,
            Classifier classifier,
            AlarmSettings alarm) {
        this(Task.DETECTION, frontEnd, features, scaling, classifier, alarm);
    }

    public Pipeline with(AlarmSettings other) {
        return new Pipeline(task, frontEnd, features, scaling, classifier, other);
    }

    public Pipeline with(Classifier other) {
        return new Pipeline(task, frontEnd, features, scaling, other, alarm);
    }
}
