package org.ictal.host.labels;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ictal.recording.Annotation;

/**
 * What is known of a labelled recording. No seizures here means seizure-free; an unlabelled recording
 * has no {@code Labels} at all.
 *
 * @param seizures in time order, apart from each other and inside the recording
 * @param excluded spans that are neither seizure nor background, such as impedance checks and unconfirmed alarms
 * @param className the folder's name, where there is a folder for each class
 * @param source where the labels came from, for people to read
 */
public record Labels(
        List<Seizure> seizures, List<Span> excluded, Optional<String> className, String source, List<String> warnings) {
    /** The source of labels that came from the recording itself. */
    public static final String EMBEDDED = "its own annotations";

    public Labels {
        seizures = List.copyOf(seizures);
        excluded = List.copyOf(excluded);
        warnings = List.copyOf(warnings);
    }

    public static Labels of(List<Seizure> seizures) {
        return new Labels(seizures, List.of(), Optional.empty(), "given", List.of());
    }

    /** The same labels as EDF+ annotations, in words that {@link LabelFinder} reads back. */
    public List<Annotation> asAnnotations(double durationSeconds) {
        List<Annotation> annotations = new ArrayList<>();
        if (seizures.isEmpty()) {
            annotations.add(new Annotation(0, durationSeconds, "bckg"));
        }
        for (Seizure seizure : seizures) {
            String type = seizure.type();
            String text = Meaning.of(type, false) == Meaning.SEIZURE ? type : "seizure " + type;
            annotations.add(new Annotation(seizure.onsetSeconds(), seizure.durationSeconds(), text));
        }
        for (Span span : excluded) {
            annotations.add(new Annotation(span.startSeconds(), span.durationSeconds(), "BAD_excluded"));
        }
        return annotations;
    }
}
