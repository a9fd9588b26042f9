package org.ictal.host.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import org.ictal.core.alarm.State;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.labels.Span;
import org.ictal.host.page.Text;
import org.ictal.host.scoring.Strict;
import org.ictal.host.scoring.Trace;

/** Something in a recording that is worth a look. Seizures and alarms are matched by strict scoring. */
public record Finding(Kind kind, Span span, double peakScore, String detail) {
    /** What stands for the activity at a moment that has no length of its own. */
    private static final double MOMENT_SECONDS = 10;

    /** In the order in which they get a page's room for EEG. */
    public enum Kind {
        CHOSEN("Chosen moment", "plain"),
        MISSED("Seizure missed", "bad"),
        FOUND("Seizure found", "good"),
        FALSE_ALARM("False alarm", "warn"),
        ALARM("Alarm", "bad"),
        UNSCORED("Alarm, not scored", "plain"),
        HIGHEST("Highest score", "plain");

        private final String title;
        private final String tone;

        Kind(String title, String tone) {
            this.title = title;
            this.tone = tone;
        }

        public String title() {
            return title;
        }

        public String tone() {
            return tone;
        }

        /** Whether its time comes from the score, which trails the activity that raised it. */
        boolean trails() {
            return this != CHOSEN && this != MISSED && this != FOUND;
        }
    }

    /** In time order. With no seizure and no alarm, the highest score is the one finding. */
    static List<Finding> in(Scan scan, Optional<Labels> labels, List<Double> chosenSeconds) {
        List<Finding> findings = new ArrayList<>();
        if (labels.isPresent()) {
            addScored(scan, labels.get(), findings);
        } else {
            scan.trace().alarms().forEach(alarm -> findings.add(of(Kind.ALARM, alarm, scan, "")));
        }
        if (findings.isEmpty()) {
            highest(scan).ifPresent(findings::add);
        }
        chosenSeconds.forEach(at -> findings.add(of(Kind.CHOSEN, new Span(at, at + MOMENT_SECONDS), scan, "")));
        findings.sort(Comparator.comparingDouble(finding -> finding.span.startSeconds()));
        return List.copyOf(findings);
    }

    private static void addScored(Scan scan, Labels labels, List<Finding> findings) {
        Strict strict = Strict.score(scan.trace(), labels);
        for (int i = 0; i < labels.seizures().size(); i++) {
            findings.add(
                    seizure(labels.seizures().get(i), strict.delaysSeconds().get(i), scan));
        }
        Set<Double> falseOnsets = Set.copyOf(strict.falseAlarmTimesSeconds());
        for (Span alarm : scan.trace().alarms()) {
            double onset = alarm.startSeconds();
            if (falseOnsets.contains(onset)) {
                findings.add(of(Kind.FALSE_ALARM, alarm, scan, "Began outside every labelled seizure"));
            } else if (labels.seizures().stream()
                    .noneMatch(seizure -> onset > seizure.onsetSeconds() && onset <= seizure.endSeconds())) {
                findings.add(of(Kind.UNSCORED, alarm, scan, "Began in a span that the labels exclude"));
            }
        }
    }

    private static Finding seizure(Seizure seizure, OptionalDouble delaySeconds, Scan scan) {
        Span span = new Span(seizure.onsetSeconds(), seizure.endSeconds());
        String type = seizure.type().equals(Seizure.UNTYPED) ? "" : " · " + seizure.type();
        return delaySeconds.isPresent()
                ? of(Kind.FOUND, span, scan, "Alarm after " + Text.duration(delaySeconds.getAsDouble()) + type)
                : of(Kind.MISSED, span, scan, whyMissed(span, scan) + type);
    }

    private static String whyMissed(Span seizure, Scan scan) {
        List<State> states = scan.hopsBetween(Math.nextUp(seizure.startSeconds()), seizure.endSeconds())
                .mapToObj(scan.trace()::state)
                .toList();
        long blind = states.stream().filter(state -> !state.isMonitoring()).count();
        if (states.contains(State.ALARM)) {
            return "An earlier alarm was still sounding";
        }
        if (blind > 0) {
            return "Not monitored for " + Text.percent((double) blind / states.size()) + " of it";
        }
        return states.contains(State.WARNING) ? "Only a warning" : "No alarm";
    }

    private static Optional<Finding> highest(Scan scan) {
        Trace trace = scan.trace();
        return scan.hopsBetween(0, Double.MAX_VALUE)
                .filter(hop -> trace.state(hop).isMonitoring())
                .boxed()
                .max(Comparator.comparingDouble(trace::score))
                .map(hop -> {
                    Span span = new Span(trace.timeSeconds(hop), trace.timeSeconds(hop));
                    return new Finding(Kind.HIGHEST, span, trace.score(hop), "The nearest it came to an alarm");
                });
    }

    private static Finding of(Kind kind, Span span, Scan scan, String detail) {
        return new Finding(kind, span, scan.peakScore(span.startSeconds(), span.endSeconds()), detail);
    }

    /** Empty for a mere moment. */
    public String length() {
        return kind == Kind.CHOSEN || kind == Kind.HIGHEST ? "" : Text.duration(span.durationSeconds());
    }
}
