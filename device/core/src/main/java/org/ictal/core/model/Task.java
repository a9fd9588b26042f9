package org.ictal.core.model;

import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.Require;

/** What a model is for, and the names of its classes. Its score is the probability of the last class. */
public record Task(Purpose purpose, List<String> classes) {
    public static final Task DETECTION = new Task(Purpose.DETECTION, List.of("background", "seizure"));

    private static final int MOST_CLASSES = 32;

    /** Only a model made for detection may raise an alarm. */
    public enum Purpose {
        DETECTION,
        /** Tells the time before a seizure from the time between seizures. */
        PREDICTION,
        /** Tells any other classes apart, such as types of seizure. */
        CLASSIFICATION
    }

    public Task {
        classes = List.copyOf(classes);
        Require.inRange(
                "the number of classes", classes.size(), 2, purpose == Purpose.CLASSIFICATION ? MOST_CLASSES : 2);
        for (String name : classes) {
            if (name.isBlank() || name.chars().anyMatch(Character::isISOControl)) {
                throw new IctalException("a class needs a name, with no control characters.");
            }
        }
    }

    public boolean isDetection() {
        return purpose == Purpose.DETECTION;
    }
}
