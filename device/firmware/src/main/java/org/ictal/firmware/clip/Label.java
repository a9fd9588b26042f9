package org.ictal.firmware.clip;

import java.util.Arrays;
import java.util.Optional;
import org.ictal.firmware.event.Response;
import org.ictal.recording.Annotation;

/** The annotation that an episode has in a clip. These words are what training reads. */
enum Label {
    ALARM("alarm"),
    SEIZURE("seizure"),
    FALSE_ALARM("false alarm");

    final String text;

    Label(String text) {
        this.text = text;
    }

    static Label of(Response response) {
        return switch (response) {
            case NONE, ACKNOWLEDGED -> ALARM;
            case CONFIRMED -> SEIZURE;
            case FALSE_ALARM -> FALSE_ALARM;
        };
    }

    static Optional<Label> of(Annotation annotation) {
        return Arrays.stream(values())
                .filter(label -> label.text.equals(annotation.text()))
                .findFirst();
    }
}
