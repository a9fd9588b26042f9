package org.ictal.host.export;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ictal.core.IctalException;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.host.dataset.Entry;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.task.FolderLabelling;
import org.ictal.host.task.Labelling;
import org.ictal.host.task.SeizureLabelling;

/** Names the class of each window that has one. An export goes ahead whether or not the recordings have labels. */
public record WindowClasses(Labelling labelling, double windowSeconds) {
    /**
     * The recipe's classes if it has its own and they suit the data. Otherwise the folders, if there is one for each class, or
     * else background and seizure.
     */
    public static WindowClasses of(Optional<Recipe> recipe, List<Entry> entries, FrontEndSettings frontEnd) {
        List<Entry> labelled =
                entries.stream().filter(entry -> entry.labels().isPresent()).toList();
        Labelling labelling = recipe.flatMap(each -> ofRecipe(each, labelled))
                .filter(each -> !(each instanceof SeizureLabelling))
                .orElseGet(() -> ofData(labelled));
        return new WindowClasses(labelling, frontEnd.windowSamples() / frontEnd.rateHz());
    }

    private static Optional<Labelling> ofRecipe(Recipe recipe, List<Entry> labelled) {
        try {
            return Optional.of(recipe.labelling(labelled));
        } catch (IctalException unsuited) {
            return Optional.empty();
        }
    }

    private static Labelling ofData(List<Entry> labelled) {
        long folders = labelled.stream()
                .flatMap(entry -> entry.labels().orElseThrow().className().stream())
                .distinct()
                .count();
        return folders > 1 ? new FolderLabelling(List.of(), labelled) : SeizureLabelling.WINDOWS;
    }

    public List<String> names() {
        return labelling.task().classes();
    }

    boolean holdsOnset(Entry entry, double endSeconds) {
        return entry.labels().isPresent() && labelling.holdsOnset(entry, endSeconds - windowSeconds, endSeconds);
    }

    public Optional<String> of(Entry entry, double endSeconds) {
        OptionalInt label = entry.labels().isEmpty()
                ? OptionalInt.empty()
                : labelling.label(entry, Math.max(0, endSeconds - windowSeconds), endSeconds);
        return label.isPresent() ? Optional.of(names().get(label.getAsInt())) : Optional.empty();
    }
}
