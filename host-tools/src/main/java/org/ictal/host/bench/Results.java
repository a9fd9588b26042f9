package org.ictal.host.bench;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.ictal.host.page.Chart;

/**
 * What a bench test found.
 *
 * @param interruption why the test stopped early, if it did
 */
public record Results(
        String amplifier,
        String stimulus,
        String model,
        Instant finished,
        List<String> channels,
        List<Check> checks,
        List<Chart> plots,
        Optional<String> interruption) {
    public boolean passed() {
        return interruption.isEmpty() && count(Check.Outcome.FAIL) == 0;
    }

    public List<Check> with(Check.Outcome outcome) {
        return checks.stream().filter(check -> check.outcome() == outcome).toList();
    }

    private int count(Check.Outcome outcome) {
        return with(outcome).size();
    }

    public String summary() {
        int skipped = count(Check.Outcome.NOT_RUN);
        return (passed() ? "PASS: " : "FAIL: ") + count(Check.Outcome.PASS) + " passed, " + count(Check.Outcome.FAIL)
                + " failed" + (skipped == 0 ? "." : ", " + skipped + " not run.")
                + interruption.map(cause -> " The test stopped early: " + cause).orElse("");
    }
}
