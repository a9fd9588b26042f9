package org.ictal.host.labels;

import java.util.Locale;
import java.util.regex.Pattern;

/** What the text of a label says about its span. */
enum Meaning {
    SEIZURE,
    /** A marker at the start of a seizure. */
    ONSET,
    /** A marker at its end. */
    END,
    /** Someone has said that this is not a seizure. */
    SEIZURE_FREE,
    /** A state such as "preictal", which says nothing of the rest of the recording. */
    BACKGROUND,
    /** Perhaps a seizure: an alarm that nobody confirmed, or a label with a question mark. */
    UNCERTAIN,
    ARTEFACT,
    UNKNOWN;

    /** SzCORE's {@code sz}, the TUSZ codes and plain words. */
    private static final String WORDS =
            "(sz|szs|seiz|seizures?|ictal|convulsions?|gtcs?|fbtcs?|(fn|gn|sp|cp|ab|tn|cn|tc|at|my)sz)";

    private static final String TYPES = "(focal|generali[sz]ed|absence|tonic|clonic|myoclonic|atonic|partial|complex"
            + "|simple|aware|impaired|awareness|to|bilateral|spasms?|grand|petit|mal|subclinical|w?ias)";

    private static final Pattern SEIZURE_WORD = words(WORDS);
    private static final Pattern CODE = Pattern.compile("sz[_-](foc|gen|uo|unk).*");
    private static final Pattern TYPE_ONLY = Pattern.compile(TYPES + "( " + TYPES + "){0,6}|1|yes|true");
    private static final Pattern DENIED =
            words("(no|non|not|not an?|without) ?" + WORDS + "|" + WORDS + " ?free|false (alarm|positive)|bckg");
    private static final Pattern STATE = words("(inter|pre|post) ?" + WORDS);
    private static final Pattern STATE_ONLY = Pattern.compile("background|normal|healthy|baseline|none|no|false|0");
    private static final Pattern DOUBT = words("possibl[ey]|probabl[ey]|suspected|maybe|unconfirmed|questionable"
            + "|like|psychogenic|non ?epileptic|detect(ed|ion|or)|button|alarm");
    private static final Pattern NOISE = Pattern.compile(
            "^bad\\b|\\b(impd|impedance|artf|art[ie]facts?|eyem|musc" + "|chew|shiv|elpp|calibration)\\b");
    private static final Pattern STARTS = words("onset|starts?|begins?");
    private static final Pattern ENDS = words("offset|ends?|ended|stops?|over");
    private static final Pattern BARE_MARKER = Pattern.compile("(. )?((eeg|electrographic) (onset|end)|onset|offset)");
    private static final int LONGEST = 200;

    /** In a column of seizure types a bare "focal" or "1" is a seizure; in free text it is not. */
    static Meaning of(String text, boolean typeColumn) {
        String lower = text.substring(0, Math.min(text.length(), LONGEST)).toLowerCase(Locale.ROOT);
        String plain = lower.replaceAll("[^\\p{L}\\d]+", " ").strip();
        if (CODE.matcher(lower).matches()) {
            return SEIZURE;
        }
        if (DENIED.matcher(plain).find()) {
            return SEIZURE_FREE;
        }
        if (STATE.matcher(plain).find() || STATE_ONLY.matcher(plain).matches()) {
            return BACKGROUND;
        }
        if (plain.equals("alarm") || plain.equals("nesz")) {
            return UNCERTAIN;
        }
        boolean seizure = SEIZURE_WORD.matcher(plain).find()
                || BARE_MARKER.matcher(plain).matches()
                || (typeColumn && TYPE_ONLY.matcher(plain).matches());
        if (!seizure) {
            return NOISE.matcher(plain).find() ? ARTEFACT : UNKNOWN;
        }
        if (lower.contains("?") || DOUBT.matcher(plain).find()) {
            return UNCERTAIN;
        }
        if (ENDS.matcher(plain).find()) {
            return END;
        }
        return STARTS.matcher(plain).find() ? ONSET : SEIZURE;
    }

    private static Pattern words(String alternatives) {
        return Pattern.compile("\\b(" + alternatives + ")\\b");
    }
}
