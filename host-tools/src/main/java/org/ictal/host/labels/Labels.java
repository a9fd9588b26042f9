package org.ictal.host.labels;

import java.util.List;
import java.util.Optional;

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
    public Labels {
        seizures = List.copyOf(seizures);
        excluded = List.copyOf(excluded);
        warnings = List.copyOf(warnings);
    }

    public static Labels of(List<Seizure> seizures) {
        return new Labels(seizures, List.of(), Optional.empty(), "given", List.of());
    }
}
