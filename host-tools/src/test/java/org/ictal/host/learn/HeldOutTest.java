package org.ictal.host.learn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class HeldOutTest {
    @Property(seed = "6", tries = 30)
    void noHeldOutWindowSharesASampleWithAFittedOne(
            @ForAll @IntRange(min = 1, max = 4) int subjects,
            @ForAll @IntRange(min = 1, max = 3) int recordings,
            @ForAll long seed) {
        HeldOut parts = HeldOut.of(windows(subjects, recordings, 40), 0.2, seed).orElseThrow();

        for (Origin held : origins(parts.checking())) {
            assertThat(origins(parts.fitting()))
                    .noneMatch(other -> other.subject().equals(held.subject())
                            && other.recording().equals(held.recording())
                            && other.fromSeconds() < held.toSeconds()
                            && held.fromSeconds() < other.toSeconds());
        }
    }

    @Test
    void holdsOutWholeSubjectsWhenThereAreEnough() {
        HeldOut parts = HeldOut.of(windows(5, 2, 20), 0.19, 1).orElseThrow();

        List<String> held = origins(parts.checking()).stream()
                .map(Origin::subject)
                .distinct()
                .toList();
        assertThat(held).hasSize(1);
        assertThat(origins(parts.fitting())).extracting(Origin::subject).doesNotContainAnyElementsOf(held);
    }

    @Test
    void holdsNothingOutOfAClassWhoseWindowsAllOverlap() {
        assertThat(HeldOut.of(windows(1, 1, 6), 0.4, 1)).isEmpty();
    }

    private static List<Origin> origins(Examples examples) {
        return examples.rows().stream().map(row -> row.origin().orElseThrow()).toList();
    }

    /** Two copies of 4 s windows a second apart. The second half of each recording is class 1. */
    private static Examples windows(int subjects, int recordings, int seconds) {
        List<Example> rows = new ArrayList<>();
        for (int take = 0; take < 2 * subjects * recordings; take++) {
            for (int second = 0; second < seconds; second++) {
                Origin origin = new Origin("s" + take % subjects, "r" + take / subjects / 2, second, second + 4);
                rows.add(new Example(new float[1], 2 * second / seconds, 1, origin));
            }
        }
        return new Examples(rows, 2);
    }
}
