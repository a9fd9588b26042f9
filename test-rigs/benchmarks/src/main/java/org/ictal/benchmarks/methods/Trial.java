package org.ictal.benchmarks.methods;

import java.util.List;
import java.util.stream.Stream;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Variations;

/**
 * One row of the table: a shipped recipe on a corpus.
 *
 * @param changes recipe lines for this row alone, beside those of the corpus's task
 */
record Trial(String method, String recipeName, Corpus corpus, List<String> changes) {
    Trial(String method, String recipeName, Corpus corpus, String... changes) {
        this(method, recipeName, corpus, List.of(changes));
    }

    /** Whether a word of the command line names this row: RECIPE, FOLDER or RECIPE/FOLDER. */
    boolean isNamed(String name) {
        return Stream.of(recipeName, corpus.folder(), recipeName + "/" + corpus.folder())
                .anyMatch(name::equals);
    }

    Recipe recipe() {
        // In one step, since a recipe with its new task and its old task's keys would be refused.
        return Variations.of(
                Recipe.load(recipeName),
                Stream.concat(corpus.task().stream(), changes.stream()).toList());
    }
}
