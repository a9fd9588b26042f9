package org.ictal.host.dataset;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells whose a recording is from its path. The public corpora get the names they have in BIDS. */
final class Subjects {
    static final String UNKNOWN = "unknown/";

    private static final Pattern BIDS = Pattern.compile("sub-[^_. ]+");
    private static final Pattern CHB_MIT = Pattern.compile("(?i)(chb\\d\\d)[a-z]?_\\d");
    private static final Pattern SIENA = Pattern.compile("(?i)(PN\\d\\d)[-.]");
    private static final Pattern TUSZ = Pattern.compile("([a-z\\d]{8})_s\\d{3}_t\\d{3}");
    private static final Pattern KAGGLE = Pattern.compile("(\\w+_\\d+)_[a-z]+_segment_\\d");

    private Subjects() {}

    /** Without a known naming scheme, each folder directly in the corpus is a subject. */
    static String of(Path path, Path relativePath, String corpus, boolean filedByClass) {
        String name = String.valueOf(path.getFileName());
        Optional<String> named = bids(path)
                // Case chb21 is chb01, recorded again a year and a half later.
                .or(() -> prefix(CHB_MIT, name)
                        .map(chb -> "sub-" + chb.toLowerCase(Locale.ROOT).replace("chb21", "chb01")))
                .or(() -> prefix(SIENA, name).map(patient -> "sub-" + patient.toUpperCase(Locale.ROOT)))
                .or(() -> prefix(TUSZ, name).map(patient -> "sub-" + patient))
                .or(() -> prefix(KAGGLE, name));
        if (named.isPresent()) {
            return named.get();
        }
        if (filedByClass && relativePath.getNameCount() <= 2) {
            return UNKNOWN + corpus + "/" + relativePath;
        }
        return relativePath.getNameCount() > 1 ? relativePath.getName(0).toString() : corpus;
    }

    /** These schemes number recordings in time order, while the dates in their headers are disguised. */
    static boolean numberedInOrder(Path path) {
        String name = String.valueOf(path.getFileName());
        return BIDS.matcher(name).lookingAt()
                || SIENA.matcher(name).lookingAt()
                || TUSZ.matcher(name).lookingAt();
    }

    private static Optional<String> bids(Path path) {
        Path whole = path.toAbsolutePath().normalize();
        for (int index = whole.getNameCount() - 1; index >= 0; index--) {
            Matcher subject = BIDS.matcher(whole.getName(index).toString());
            if (subject.lookingAt()) {
                return Optional.of(subject.group());
            }
        }
        return Optional.empty();
    }

    private static Optional<String> prefix(Pattern pattern, String name) {
        Matcher matcher = pattern.matcher(name);
        return matcher.lookingAt() ? Optional.of(matcher.group(1)) : Optional.empty();
    }
}
