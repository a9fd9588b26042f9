package org.ictal.host.recipe;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.core.connectivity.Connectivity;

/** Turns the names in {@code connectivity.measures} into settings, which a model stores as numbers. */
final class ConnectivityRecipe {
    private static final String KEY = "connectivity.measures";

    private ConnectivityRecipe() {}

    static Map<String, Double> settings(RecipeKeys keys, List<String> families) {
        if (!keys.has(KEY) || families.stream().noneMatch(family -> family.startsWith("connectivity"))) {
            return Map.of();
        }
        List<String> chosen = keys.get(KEY, "", ConnectivityRecipe::parse);
        return Arrays.stream(Connectivity.values())
                .collect(Collectors.toMap(Connectivity::useKey, each -> chosen.contains(each.label()) ? 1.0 : 0.0));
    }

    private static List<String> parse(String text) {
        List<String> known =
                Arrays.stream(Connectivity.values()).map(Connectivity::label).toList();
        if (text.isEmpty()) {
            throw new IctalException(KEY + " is empty. Name a measure, or leave the key out to get all twelve.");
        }
        return RecipeKeys.split(text).stream()
                .map(word -> RecipeKeys.choose("a measure", word, known))
                .toList();
    }
}
