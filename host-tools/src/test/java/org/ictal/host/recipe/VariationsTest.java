package org.ictal.host.recipe;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;

class VariationsTest {
    @Test
    void linesAreReplacedAddedAndRemoved() {
        Recipe recipe = Recipe.parse("mine", "version = 1\nSeed=4\nfeatures = 9");

        Recipe varied = Variations.of(recipe, List.of("seed = 5", "features", "split = time"));

        assertThat(varied.name()).isEqualTo("mine");
        assertThat(varied.text()).isEqualTo("version = 1\nseed = 5\nsplit = time\n");
    }

    @Test
    void aChangeIsCheckedLikeAnyLine() {
        Recipe recipe = Recipe.load("visibility");

        assertThatThrownBy(() -> Variations.of(recipe, List.of("svm.kernel = linear")))
                .hasMessageContaining("must be one of jensen-shannon, total-variation, euclidean, gaussian");
        assertThatThrownBy(() -> Variations.of(recipe, List.of("svm.costs = 1 0")))
                .hasMessageContaining("svm.costs must be from");
        assertThatThrownBy(() -> Variations.of(recipe, List.of("svm.gammas =")))
                .hasMessageContaining("at least one number");
    }
}
