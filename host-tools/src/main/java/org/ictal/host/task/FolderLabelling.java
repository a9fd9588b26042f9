package org.ictal.host.task;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.ictal.core.IctalException;
import org.ictal.core.model.Task;
import org.ictal.host.dataset.Entry;

/** Each recording is of one class, named by its folder. */
public final class FolderLabelling implements Labelling {
    private final Task task;
    private final Map<String, Integer> classOfFolder = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** Each of {@code classes} is a folder's name, or several joined by '+'. With none, every folder is a class. */
    public FolderLabelling(List<String> classes, List<Entry> entries) {
        List<String> present = entries.stream()
                .flatMap(entry -> entry.labels().orElseThrow().className().stream())
                .distinct()
                .sorted()
                .toList();
        List<String> names = classes.isEmpty() ? present : classes;
        if (names.size() < 2) {
            throw new IctalException("this recipe needs a folder for each of two or more classes, and found "
                    + (names.isEmpty() ? "none" : "only " + names.get(0)) + ". Give the folder that holds them.");
        }
        for (int label = 0; label < names.size(); label++) {
            for (String folder : classes.isEmpty() ? List.of(names.get(label)) : foldersOf(names.get(label))) {
                if (classOfFolder.put(folder, label) != null) {
                    throw new IctalException("the folder " + folder + " is in two classes. Name it once.");
                }
            }
        }
        task = new Task(Task.Purpose.CLASSIFICATION, new ArrayList<>(names));
    }

    private static List<String> foldersOf(String className) {
        return List.of(className.split("\\+", -1));
    }

    @Override
    public Task task() {
        return task;
    }

    @Override
    public OptionalInt label(Entry entry, double fromSeconds, double toSeconds) {
        return entry.labels()
                .orElseThrow()
                .className()
                .map(classOfFolder::get)
                .map(OptionalInt::of)
                .orElse(OptionalInt.empty());
    }
}
