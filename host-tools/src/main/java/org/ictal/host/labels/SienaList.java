package org.ictal.host.labels;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.host.text.TextFile;
import org.ictal.host.text.Times;
import org.ictal.recording.Recording;

/**
 * A Siena {@code Seizures-list-PNnn.txt}, which gives times of day. A file's name and registration time
 * hold until the next are given. The lists have typing slips, and those with one reading are accepted.
 */
final class SienaList {
    private static final Pattern FILE = Pattern.compile("(?i)file\\h+name\\h*:\\h*(.*)");
    private static final Pattern TIME =
            Pattern.compile("(?i)(registration|seizure)?\\h*(start|end)\\h+time\\h*:?\\h*(.*)");
    private static final Pattern CLOCK = Pattern.compile("(\\d ?\\d?)[.:](\\d\\d)[.:](\\d\\d)");
    private static final double CLOCKS_DIFFER_SECONDS = 2;

    /** Times are seconds of the day. */
    private record Listed(String file, double registration, double start, double end) {}

    private final Path path;
    private final List<Listed> seizures = new ArrayList<>();
    private final List<Listed> withAlternatives = new ArrayList<>();

    SienaList(Path path) throws IOException {
        this.path = path;
        String file = "";
        double registration = Double.NaN;
        double start = Double.NaN;
        boolean alternatives = false;
        int number = 0;
        for (String line : TextFile.lines(path)) {
            number++;
            Matcher named = FILE.matcher(line);
            Matcher time = TIME.matcher(line);
            if (named.matches()) {
                registration = key(named.group(1)).equals(file) ? registration : Double.NaN;
                file = key(named.group(1));
            } else if (time.matches()) {
                boolean begins = time.group(2).equalsIgnoreCase("start");
                if ("registration".equalsIgnoreCase(time.group(1))) {
                    registration = begins ? clock(time.group(3), number) : registration;
                    continue;
                }
                if (begins != Double.isNaN(start) || file.isEmpty()) {
                    throw incomplete(number);
                }
                alternatives = (alternatives && !begins)
                        || CLOCK.matcher(time.group(3)).results().count() > 1;
                if (!begins) {
                    Listed seizure = new Listed(file, registration, start, clock(time.group(3), number));
                    seizures.add(seizure);
                    if (alternatives) {
                        withAlternatives.add(seizure);
                    }
                }
                start = begins ? clock(time.group(3), number) : Double.NaN;
            }
        }
        if (!Double.isNaN(start)) {
            throw incomplete(number);
        }
    }

    private IctalException incomplete(int line) {
        return TextFile.problem(path, line, "each seizure needs a file name, a start and then an end. Correct it.");
    }

    private double clock(String text, int line) {
        Matcher clock = CLOCK.matcher(text);
        double seconds = clock.find()
                ? Times.clockSeconds(clock.group(1).replace(" ", "") + ":" + clock.group(2) + ":" + clock.group(3))
                : Double.NaN;
        if (Double.isNaN(seconds)) {
            throw TextFile.problem(path, line, TextFile.quote(text) + " is not a time such as 19.58.36. Correct it.");
        }
        return seconds;
    }

    /** The lists write PNO6-1 for PN06-1, and PN01 and PN11- for a patient's only file. */
    private static String key(String fileName) {
        return fileName.toUpperCase(Locale.ROOT)
                .replaceFirst("\\.[EB]DF$", "")
                .replace("PNO", "PN0")
                .replaceFirst("-1?$", "");
    }

    /** Empty if the file is not listed. */
    Optional<Draft> draftFor(String fileName, Recording recording) {
        List<Listed> own = seizures.stream()
                .filter(seizure -> seizure.file.equals(key(fileName)))
                .toList();
        String source = String.valueOf(path.getFileName());
        double header = recording.start().map(Times::secondOfDay).orElse(Double.NaN);
        Draft draft = new Draft(source);
        for (Listed seizure : own) {
            double origin = Double.isNaN(seizure.registration) ? header : seizure.registration;
            if (Double.isNaN(origin)) {
                throw new IctalException(path + " gives no registration start time for " + fileName + ". Add it.");
            }
            if (Math.abs(origin - header) > CLOCKS_DIFFER_SECONDS) {
                draft.warn(source + " and the recording's header disagree on its start by "
                        + Draft.seconds(Math.abs(origin - header)) + ". The list is followed.");
            }
            if (withAlternatives.contains(seizure)) {
                draft.warn(source + " gives two times for one end of a seizure. The first is taken.");
            }
            double onset = Times.untilNext(origin, seizure.start);
            draft.addSeizure(onset, onset + Times.untilNext(seizure.start, seizure.end));
        }
        return own.isEmpty() ? Optional.empty() : Optional.of(draft);
    }
}
