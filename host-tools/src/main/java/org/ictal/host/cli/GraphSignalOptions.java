package org.ictal.host.cli;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ictal.core.IctalException;
import org.ictal.host.recipe.Recipe;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** How {@code graph} prepares the signal: by a recipe, or by options that stand for its keys. */
final class GraphSignalOptions {
    @Option(
            names = "--recipe",
            paramLabel = "R",
            description = "Take the channels, windows, bands, settings and classes from this recipe.")
    private @Nullable String recipeName;

    @Option(
            names = "--channels",
            paramLabel = "A,B",
            description = "Electrodes or bipolar pairs (default: all that the recordings share).")
    private @Nullable String channels;

    @Option(
            names = "--reference",
            paramLabel = "REF",
            description = "average or recorded (default: average, for three or more electrodes).")
    private @Nullable String reference;

    @Option(names = "--bands", paramLabel = "LIST", description = "In Hz (default: 1-4,4-8,8-13,13-30,30-45).")
    private @Nullable String bands;

    @Option(
            names = "--window",
            paramLabel = "S",
            description = "Seconds in a window; they do not overlap (default: 2).")
    private @Nullable String windowSeconds;

    boolean namesRecipe() {
        return recipeName != null;
    }

    Recipe recipe(CommandLine command) {
        if (recipeName != null) {
            if (channels != null || reference != null || bands != null || windowSeconds != null) {
                throw new ParameterException(
                        command, "--recipe sets the channels, reference, bands and window. Give it or them, not both.");
            }
            return Recipe.load(recipeName);
        }
        Map<String, String> keys = new LinkedHashMap<>();
        keys.put("version", Integer.toString(Recipe.VERSION));
        keys.put("channels", channels == null ? "any" : channels);
        keys.put("reference", reference == null ? "auto" : reference);
        keys.put("window-seconds", windowSeconds == null ? "2" : windowSeconds);
        keys.put("hop-seconds", windowSeconds == null ? "2" : windowSeconds);
        keys.put("wide-band-hz", "0.5-45");
        keys.put("bands-hz", bands == null ? "1-4 4-8 8-13 13-30 30-45" : bands.replace(',', ' '));
        keys.put("families", "waveform");
        StringBuilder text = new StringBuilder();
        keys.forEach((key, value) -> text.append(key + " = " + value.replaceAll("\\R", " ") + "\n"));
        try {
            return Recipe.parse("options", text.toString());
        } catch (IctalException bad) {
            // The cause says what is wrong without a line number, which would mean nothing here.
            throw new ParameterException(command, (bad.getCause() == null ? bad : bad.getCause()).getMessage(), bad);
        }
    }
}
