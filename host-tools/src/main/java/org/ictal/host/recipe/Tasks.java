package org.ictal.host.recipe;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.ictal.host.dataset.Entry;
import org.ictal.host.task.FolderLabelling;
import org.ictal.host.task.Labelling;
import org.ictal.host.task.SeizureLabelling;
import org.ictal.host.task.SeizureTypeLabelling;

/** The tasks that a recipe can name, and the keys of each. A task's labelling may depend on the whole data set. */
final class Tasks {
    private static final Map<String, Function<RecipeKeys, Function<List<Entry>, Labelling>>> BY_NAME = Map.ofEntries(
            Map.entry("detection", Tasks::detection),
            Map.entry("seizure-windows", keys -> entries -> SeizureLabelling.WINDOWS),
            Map.entry("seizure-type", Tasks::seizureType),
            Map.entry("prediction", PredictionKeys::task),
            Map.entry("folders", Tasks::folders));

    private Tasks() {}

    static Function<List<Entry>, Labelling> from(RecipeKeys keys) {
        String name = keys.oneOf(
                "task", "detection", BY_NAME.keySet().stream().sorted().toList());
        return BY_NAME.getOrDefault(name, Tasks::detection).apply(keys);
    }

    private static Function<List<Entry>, Labelling> detection(RecipeKeys unused) {
        return entries -> SeizureLabelling.DETECTION;
    }

    private static Function<List<Entry>, Labelling> seizureType(RecipeKeys keys) {
        return keys.get("classes", "focal generalised", text -> new SeizureTypeLabelling(RecipeKeys.split(text)))
                ::checkedAgainst;
    }

    private static Function<List<Entry>, Labelling> folders(RecipeKeys keys) {
        List<String> classes = keys.list("classes", "", name -> name);
        return entries -> new FolderLabelling(classes, entries);
    }
}
