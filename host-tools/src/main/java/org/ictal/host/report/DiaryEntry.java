package org.ictal.host.report;

import java.time.ZonedDateTime;
import org.ictal.firmware.journal.History.Episode;
import org.ictal.host.page.Text;

/** An alarm or a wearer's mark, in the diary's words. */
public record DiaryEntry(ZonedDateTime start, Episode episode) {
    /** Each has a shape as well as a colour, for printing in black. */
    public enum Kind {
        CONFIRMED("●", "bad"),
        OPEN("▲", "warn"),
        FALSE_ALARM("○", "plain");

        private final String symbol;
        private final String tone;

        Kind(String symbol, String tone) {
            this.symbol = symbol;
            this.tone = tone;
        }

        public String symbol() {
            return symbol;
        }

        public String tone() {
            return tone;
        }
    }

    public Kind kind() {
        return switch (episode.response()) {
            case CONFIRMED -> Kind.CONFIRMED;
            case FALSE_ALARM -> Kind.FALSE_ALARM;
            case NONE, ACKNOWLEDGED -> Kind.OPEN;
        };
    }

    public String words() {
        if (!episode.detected()) {
            return kind() == Kind.FALSE_ALARM ? "Marked, then withdrawn" : "Marked by the wearer, no alarm";
        }
        return switch (episode.response()) {
            case CONFIRMED -> "Alarm, confirmed by the wearer";
            case FALSE_ALARM -> "Alarm, called false by the wearer";
            case ACKNOWLEDGED -> "Alarm, silenced but not confirmed";
            case NONE -> "Alarm, not answered";
        };
    }

    /** Empty if no model gave one, or if the wearer said that there was no seizure to have a type. */
    public String type() {
        return episode.type()
                .filter(guess -> kind() != Kind.FALSE_ALARM)
                .map(guess -> "Possibly " + guess.name() + ": a guess by " + guess.model() + " (" + guess.modelId()
                        + "), not a diagnosis")
                .orElse("");
    }

    public String length() {
        if (episode.durationSeconds().isPresent()) {
            return Text.duration(episode.durationSeconds().getAsDouble());
        }
        return episode.detected() ? "end unknown" : "–";
    }

    public String clip() {
        return episode.clip().map(path -> String.valueOf(path.getFileName())).orElse("no clip");
    }

    public String model() {
        return episode.model().isEmpty() ? "" : episode.model() + " (" + episode.modelId() + ")";
    }
}
