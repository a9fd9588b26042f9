package org.ictal.host.task;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalInt;
import org.ictal.core.IctalException;
import org.ictal.core.model.Task;
import org.ictal.host.dataset.Entry;
import org.ictal.host.labels.Seizure;

/** The type of the seizure that a window lies in. Background, and seizures of no named type, are left out. */
public final class SeizureTypeLabelling implements Labelling {
    /** A window that ends with its recording must not miss a whole-file label by rounding. */
    private static final double ROUNDING_SECONDS = 0.01;

    private static final int MOST_TYPES_LISTED = 12;

    /**
     * TUSZ's codes, SzCORE's and plain words. TUSZ's tonic, clonic, tonic-clonic, atonic and myoclonic codes name a
     * movement and not where the seizure began, so they are in neither group.
     */
    private static final Map<String, List<String>> GROUPS = Map.of(
            "focal", List.of("focal", "fnsz", "spsz", "cpsz", "sz_foc", "simple_partial", "complex_partial"),
            "generalised", List.of("generalised", "generalized", "gnsz", "absz", "sz_gen", "absence"));

    private final Task task;
    private final List<List<String>> codesOfClass;

    /** Each of {@code classes} is "focal", "generalised" or a type as the labels spell it, or several joined by '+'. */
    public SeizureTypeLabelling(List<String> classes) {
        task = new Task(Task.Purpose.CLASSIFICATION, classes);
        codesOfClass = classes.stream().map(SeizureTypeLabelling::codesOf).toList();
        for (int label = 0; label < classes.size(); label++) {
            for (String code : codesOfClass.get(label)) {
                int first = classOf(code).orElse(label);
                if (first != label) {
                    throw new IctalException("the type " + code + " would always count as " + classes.get(first)
                            + ". Name it once, or put the narrower class first.");
                }
            }
        }
    }

    private static List<String> codesOf(String className) {
        return Arrays.stream(className.split("\\+", -1))
                .map(name -> normalised(name).replace("generalized", "generalised"))
                .flatMap(name -> GROUPS.getOrDefault(name, List.of(name)).stream())
                .toList();
    }

    private static String normalised(String type) {
        return type.strip().toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\d]+", "_");
    }

    /** A code covers its subtypes: sz_foc covers sz_foc_ia. The first class that fits is taken. */
    private OptionalInt classOf(String type) {
        String name = normalised(type).replaceFirst("^seizure_", "") + "_";
        for (int label = 0; label < codesOfClass.size(); label++) {
            if (codesOfClass.get(label).stream().anyMatch(code -> name.startsWith(code + "_"))) {
                return OptionalInt.of(label);
            }
        }
        return OptionalInt.empty();
    }

    /** Fails, before anything is measured, if no seizure of {@code entries} is of any of the classes. */
    public SeizureTypeLabelling checkedAgainst(List<Entry> entries) {
        List<String> types = entries.stream()
                .flatMap(entry -> entry.labels().orElseThrow().seizures().stream())
                .map(Seizure::type)
                .distinct()
                .sorted()
                .toList();
        if (types.stream().allMatch(type -> classOf(type).isEmpty())) {
            String found = types.isEmpty()
                    ? "have no seizure"
                    : "have only " + String.join(", ", types.subList(0, Math.min(MOST_TYPES_LISTED, types.size())));
            throw new IctalException("this task needs seizures labelled " + String.join(" or ", task.classes())
                    + ", and the labels " + found + ". Give labels with types, such as TUSZ's fnsz and gnsz or"
                    + " SzCORE's sz_foc and sz_gen, or name your own types in the recipe's 'classes'.");
        }
        return this;
    }

    @Override
    public Task task() {
        return task;
    }

    @Override
    public boolean holdsOnset(Entry entry, double fromSeconds, double toSeconds) {
        return entry.labels().orElseThrow().seizures().stream()
                .anyMatch(seizure -> fromSeconds < seizure.onsetSeconds() - ROUNDING_SECONDS
                        && toSeconds >= seizure.onsetSeconds() - ROUNDING_SECONDS);
    }

    @Override
    public OptionalInt label(Entry entry, double fromSeconds, double toSeconds) {
        for (Seizure seizure : entry.labels().orElseThrow().seizures()) {
            if (fromSeconds >= seizure.onsetSeconds() - ROUNDING_SECONDS
                    && toSeconds <= seizure.endSeconds() + ROUNDING_SECONDS) {
                return classOf(seizure.type());
            }
        }
        return OptionalInt.empty();
    }
}
