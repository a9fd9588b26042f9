package org.ictal.rig.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Waking EEG: regional 1/f activity, posterior alpha, a floor of muscle tone, blinks and muscle
 * bursts. Amplitudes (RMS unless named peak) follow the median band powers of the Siena recordings.
 */
final class Background {
    private static final List<String> REGIONS =
            List.of("Fpz", "F7", "F8", "FC1", "FC2", "T7", "T8", "CP1", "CP2", "P7", "P8", "Oz");
    private static final double REGION_WIDTH = 0.45;
    private static final double SLOW_CORNER_HZ = 0.8;
    private static final double TONE_CORNER_HZ = 45;
    private static final double REGIONAL_MICROVOLTS = 9;
    private static final double LOCAL_MICROVOLTS = 5;
    private static final double TONE_MICROVOLTS = 4.5;
    private static final double ALPHA_MICROVOLTS = 3.5;
    private static final double BLINK_PEAK_MICROVOLTS = 130;
    private static final double MUSCLE_MICROVOLTS = 16;
    // What a focal seizure adds at its height, away from the discharge itself.
    private static final double ICTAL_SLOW_MICROVOLTS = 8;
    private static final double ICTAL_DELTA_MICROVOLTS = 11;
    private static final double ICTAL_THETA_MICROVOLTS = 9;
    private static final double ICTAL_TONE_MICROVOLTS = 4.5;

    /** Something that many electrodes see. */
    private interface Source {
        double next(double seconds, double upheaval);
    }

    /** What one electrode alone sees. */
    private record Local(Drift slow, Drift tone, double nearJaw) {}

    private final List<Site> sites;
    private final List<Source> sources = new ArrayList<>();
    private final List<double[]> fields = new ArrayList<>();
    private final List<Local> locals = new ArrayList<>();
    private final Bursts clenches;
    private final double muscleMicrovolts;

    /** An electrode's signal depends on its name and the seed, not on which others are recorded. */
    Background(List<String> electrodes, double rateHz, long seed, boolean artefacts) {
        sites = electrodes.stream().map(Site::of).toList();
        SplittableRandom seeds = new SplittableRandom(seed);
        for (String region : REGIONS) {
            addRegion(Site.of(region), rateHz, seeds);
        }
        double alphaHz = seeds.nextDouble(9, 11);
        for (String region : List.of("PO3", "PO4")) {
            Rhythm alpha = new Rhythm(alphaHz, 1.2, rateHz, seeds);
            add(
                    (seconds, upheaval) -> ALPHA_MICROVOLTS * (1 - upheaval) * alpha.next(),
                    site -> Site.of(region).fieldAt(site, 0.6));
        }
        Bursts blinks = new Bursts(5, 0.35, seeds);
        if (artefacts) {
            add(
                    (seconds, upheaval) -> BLINK_PEAK_MICROVOLTS * blinks.at(seconds),
                    site -> Site.of("Nz").fieldAt(site, 0.55));
        }
        clenches = new Bursts(25, 1.2, seeds);
        muscleMicrovolts = artefacts ? MUSCLE_MICROVOLTS : 0;
        long origin = seeds.nextLong();
        for (String electrode : electrodes) {
            SplittableRandom own = new SplittableRandom(origin + electrode.hashCode());
            Site site = Site.of(electrode);
            locals.add(new Local(
                    new Drift(SLOW_CORNER_HZ, rateHz, own),
                    new Drift(TONE_CORNER_HZ, rateHz, own),
                    Site.of("FT7").fieldAt(site, 0.5) + Site.of("FT8").fieldAt(site, 0.5)));
        }
    }

    private void addRegion(Site centre, double rateHz, SplittableRandom seeds) {
        Drift slow = new Drift(SLOW_CORNER_HZ, rateHz, seeds);
        Rhythm delta = new Rhythm(2.6, 2.5, rateHz, seeds);
        Rhythm theta = new Rhythm(6, 6, rateHz, seeds);
        add(
                (seconds, upheaval) -> {
                    double value = (REGIONAL_MICROVOLTS + upheaval * ICTAL_SLOW_MICROVOLTS) * slow.next();
                    if (upheaval == 0) {
                        return value;
                    }
                    return value
                            + upheaval
                                    * (ICTAL_DELTA_MICROVOLTS * delta.next() + ICTAL_THETA_MICROVOLTS * theta.next());
                },
                site -> centre.fieldAt(site, REGION_WIDTH));
    }

    private void add(Source source, ToDoubleFunction<Site> field) {
        sources.add(source);
        fields.add(sites.stream().mapToDouble(field).toArray());
    }

    /** Writes the next sample of each electrode. */
    void next(double seconds, double upheaval, double[] microvolts) {
        double clench = muscleMicrovolts * clenches.at(seconds);
        for (int site = 0; site < microvolts.length; site++) {
            Local local = locals.get(site);
            double tone = TONE_MICROVOLTS + upheaval * ICTAL_TONE_MICROVOLTS + clench * local.nearJaw();
            microvolts[site] =
                    LOCAL_MICROVOLTS * local.slow().next() + tone * local.tone().next();
        }
        for (int source = 0; source < sources.size(); source++) {
            double value = sources.get(source).next(seconds, upheaval);
            double[] field = fields.get(source);
            for (int site = 0; site < microvolts.length; site++) {
                microvolts[site] += field[site] * value;
            }
        }
    }
}
