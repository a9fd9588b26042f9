package org.ictal.host.text;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Times as people write them. */
public final class Times {
    public static final double MINUTE_SECONDS = 60;
    public static final double HOUR_SECONDS = 3600;
    public static final double DAY_SECONDS = 86_400;

    private static final double NANOS_PER_SECOND = 1e9;
    private static final int HALF_DAY_HOURS = 12;
    private static final Pattern CLOCK =
            Pattern.compile("(?i)(\\d{1,4}):([0-5]\\d)(?::([0-5]\\d(?:[.,]\\d{1,9})?))?\\h*(?:([ap])\\.?m\\.?)?");
    private static final Pattern DATED =
            Pattern.compile("(\\d{4})[-/](\\d\\d?)[-/](\\d\\d?)[T ](.+?)(?:Z|[+-]\\d\\d:?\\d\\d)?");

    private Times() {}

    /** Seconds in {@code h:mm} or {@code h:mm:ss.f}, with am or pm or with hours past 23; else NaN. */
    public static double clockSeconds(String text) {
        Matcher clock = CLOCK.matcher(text);
        if (!clock.matches()) {
            return Double.NaN;
        }
        int hours = Integer.parseInt(clock.group(1));
        if (clock.group(4) != null) {
            hours = hours % HALF_DAY_HOURS + (clock.group(4).equalsIgnoreCase("p") ? HALF_DAY_HOURS : 0);
        }
        double seconds =
                clock.group(3) == null ? 0 : Double.parseDouble(clock.group(3).replace(',', '.'));
        return hours * HOUR_SECONDS + Integer.parseInt(clock.group(2)) * MINUTE_SECONDS + seconds;
    }

    /** Only with the year first, since 01/02 could be either month. A zone is ignored. */
    public static Optional<LocalDateTime> dateTime(String text) {
        Matcher dated = DATED.matcher(text);
        double seconds = dated.matches() ? clockSeconds(dated.group(4)) : Double.NaN;
        if (Double.isNaN(seconds)) {
            return Optional.empty();
        }
        try {
            LocalDate date = LocalDate.of(
                    Integer.parseInt(dated.group(1)),
                    Integer.parseInt(dated.group(2)),
                    Integer.parseInt(dated.group(3)));
            return Optional.of(plus(date.atStartOfDay(), seconds));
        } catch (DateTimeException invalid) {
            return Optional.empty();
        }
    }

    /** The seconds in one of a unit such as {@code ms} or {@code minutes}. */
    public static OptionalDouble unitSeconds(String unit) {
        return switch (unit.toLowerCase(Locale.ROOT)) {
            case "us", "µs", "microseconds" -> OptionalDouble.of(1e-6);
            case "ms", "msec", "millis", "milliseconds" -> OptionalDouble.of(1e-3);
            case "s", "sec", "secs", "second", "seconds" -> OptionalDouble.of(1);
            case "m", "min", "mins", "minute", "minutes" -> OptionalDouble.of(MINUTE_SECONDS);
            case "h", "hr", "hrs", "hour", "hours" -> OptionalDouble.of(HOUR_SECONDS);
            case "d", "day", "days" -> OptionalDouble.of(DAY_SECONDS);
            default -> OptionalDouble.empty();
        };
    }

    public static double secondsBetween(LocalDateTime from, LocalDateTime to) {
        Duration between = Duration.between(from, to);
        return between.toSeconds() + between.toNanosPart() / NANOS_PER_SECOND;
    }

    public static LocalDateTime plus(LocalDateTime time, double seconds) {
        return time.plusNanos(Math.round(seconds * NANOS_PER_SECOND));
    }

    /** How long after one time of day another next comes. */
    public static double untilNext(double fromSeconds, double toSeconds) {
        double difference = (toSeconds - fromSeconds) % DAY_SECONDS;
        return difference < 0 ? difference + DAY_SECONDS : difference;
    }

    public static double secondOfDay(LocalDateTime time) {
        return time.toLocalTime().toNanoOfDay() / NANOS_PER_SECOND;
    }
}
