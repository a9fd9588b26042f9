package org.ictal.host.report;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.ictal.firmware.journal.History.Monitored;

/**
 * One row of the diary: a day, or a run of days on which the journal has nothing.
 *
 * @param gaps the time not monitored
 */
public record DiaryDay(LocalDate first, LocalDate last, double monitoredSeconds, List<Gap> gaps, List<Pin> pins) {
    private static final double MILLIS = 1000;

    /** Shares of the day, which a change of the clocks makes 23 or 25 hours long. */
    public record Gap(double from, double to) {}

    public record Pin(double at, DiaryEntry entry) {}

    /** Every day from {@code first} to {@code last}. {@code stretches} are in order of their starts. */
    static List<DiaryDay> between(
            LocalDate first, LocalDate last, ZoneId zone, List<Monitored> stretches, List<DiaryEntry> entries) {
        NavigableSet<LocalDate> busy = new TreeSet<>();
        entries.forEach(entry -> busy.add(entry.start().toLocalDate()));
        for (Monitored stretch : stretches) {
            LocalDate.ofInstant(stretch.start(), zone)
                    .datesUntil(LocalDate.ofInstant(stretch.end(), zone).plusDays(1))
                    .forEach(busy::add);
        }
        List<DiaryDay> days = new ArrayList<>();
        LocalDate day = first;
        while (!day.isAfter(last)) {
            LocalDate nextBusy = busy.ceiling(day);
            if (day.equals(nextBusy)) {
                days.add(of(day, zone, stretches, entries));
            } else {
                LocalDate until = nextBusy == null ? last : nextBusy.minusDays(1);
                days.add(new DiaryDay(day, until, 0, List.of(new Gap(0, 1)), List.of()));
            }
            day = days.get(days.size() - 1).last().plusDays(1);
        }
        return days;
    }

    private static DiaryDay of(LocalDate day, ZoneId zone, List<Monitored> stretches, List<DiaryEntry> entries) {
        Instant midnight = day.atStartOfDay(zone).toInstant();
        double length = seconds(midnight, day.plusDays(1).atStartOfDay(zone).toInstant());
        List<Gap> gaps = new ArrayList<>();
        double monitored = 0;
        double covered = 0;
        for (Monitored stretch : stretches) {
            double from = seconds(midnight, stretch.start()) / length;
            double to = seconds(midnight, stretch.end()) / length;
            if (from < 1 && to >= 0) {
                // A stretch over midnight is shared between its days by the clock.
                double share = to > from ? (Math.min(1, to) - Math.max(0, from)) / (to - from) : 1;
                monitored += share * stretch.seconds();
                if (from > covered) {
                    gaps.add(new Gap(covered, from));
                }
                covered = Math.max(covered, to);
            }
        }
        if (covered < 1) {
            gaps.add(new Gap(covered, 1));
        }
        List<Pin> pins = entries.stream()
                .filter(entry -> entry.start().toLocalDate().equals(day))
                .map(entry -> new Pin(seconds(midnight, entry.start().toInstant()) / length, entry))
                .toList();
        return new DiaryDay(day, day, monitored, gaps, pins);
    }

    static double seconds(Instant from, Instant to) {
        return Duration.between(from, to).toMillis() / MILLIS;
    }
}
