package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Short segments that are wholly of one class, which their folder's name gives (Bonn, Delhi) or their own (Kaggle). */
final class ClassNames {
    private static final Pattern KAGGLE = Pattern.compile("(?i).*_(ictal|interictal|preictal)_segment_\\d+\\.\\w+");
    private static final Pattern ICTAL = Pattern.compile("(set)?[se]|ictal|seizures?|sz");
    private static final Pattern NOT_ICTAL = Pattern.compile("(set)?[zonfabcd]|(inter|pre|post)ictal"
            + "|non?(seizures?|ictal|sz)|seizurefree|normal|healthy|controls?|background|bckg");
    /** These can mean nothing else. Any other name counts only beside a second class. */
    private static final Pattern UNMISTAKABLE = Pattern.compile("(inter|pre|post)?ictal");
    /** A longer file in a folder called "seizures" holds a seizure, but is not one from end to end. */
    private static final double LONGEST_SEGMENT_SECONDS = 600;

    private ClassNames() {}

    static Optional<Draft> draftFor(Path path, double durationSeconds, Folders folders) throws IOException {
        Matcher kaggle = KAGGLE.matcher(Folders.nameOf(path));
        Path folder = Folders.parentOf(path);
        String name = kaggle.matches() ? kaggle.group(1) : Folders.nameOf(folder);
        if (!isClass(name) || !(UNMISTAKABLE.matcher(key(name)).matches() || besideAnotherClass(folder, folders))) {
            return Optional.empty();
        }
        Draft draft = new Draft(kaggle.matches() ? "its name" : "the name of its folder");
        if (!ICTAL.matcher(key(name)).matches()) {
            return Optional.of(draft.ofClass(name));
        }
        if (durationSeconds > LONGEST_SEGMENT_SECONDS) {
            draft.warn("It is too long to be one seizure from end to end. Give the times in a label file.");
        } else {
            draft.ofClass(name).addSeizure(0, durationSeconds);
        }
        return Optional.of(draft);
    }

    private static boolean besideAnotherClass(Path folder, Folders folders) throws IOException {
        return folders.all(Folders.parentOf(folder)).stream()
                        .filter(sibling -> isClass(Folders.nameOf(sibling)) && Files.isDirectory(sibling))
                        .count()
                > 1;
    }

    private static boolean isClass(String name) {
        return ICTAL.matcher(key(name)).matches()
                || NOT_ICTAL.matcher(key(name)).matches();
    }

    private static String key(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[ _-]", "");
    }
}
