package org.ictal.host.recipe;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Applies a recipe to another task or montage without a second copy of its file. */
public final class Variations {
    private Variations() {}

    /** Each change is a line that replaces the one with its key, or a bare key that is removed. */
    public static Recipe of(Recipe recipe, List<String> changes) {
        Set<String> keys = changes.stream().map(Variations::keyOf).collect(Collectors.toSet());
        Stream<String> kept = recipe.text().lines().filter(line -> !keys.contains(keyOf(line)));
        Stream<String> added = changes.stream().filter(line -> line.contains("="));
        return Recipe.parse(recipe.name(), Stream.concat(kept, added).collect(Collectors.joining("\n", "", "\n")));
    }

    private static String keyOf(String line) {
        return line.split("=", 2)[0].strip().toLowerCase(Locale.ROOT);
    }
}
