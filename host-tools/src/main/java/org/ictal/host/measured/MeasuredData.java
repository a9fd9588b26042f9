package org.ictal.host.measured;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ictal.core.Arena;
import org.ictal.core.IctalException;
import org.ictal.core.engine.Analyser;
import org.ictal.core.feature.FeatureSet;
import org.ictal.core.feature.MeasureLayout;
import org.ictal.core.feature.Measurer;
import org.ictal.core.model.Pipeline;
import org.ictal.core.signal.FrontEndSettings;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.augment.Alteration;
import org.ictal.host.augment.Spread;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.labels.Labels;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.task.Labelling;
import org.ictal.host.task.SeizureLabelling;
import org.ictal.recording.Recording;

/** Measures labelled recordings and holds the result until it is closed. */
public final class MeasuredData implements Closeable {
    /** Hours of background are varied enough without altered copies, which would only fill the disk. */
    private static final double LONGEST_COPIED_BACKGROUND_SECONDS = 15 * 60;

    private final FrontEndSettings frontEnd;
    private final Supplier<Measurer> measurers;
    private final Labelling labelling;
    private final MeasureLayout layout;
    private final int copies;
    private final long seed;
    private final SpillFile spill;

    private record Result(Optional<Stretch> stretch, Optional<Problem> problem) {}

    private MeasuredData(
            FrontEndSettings frontEnd, Supplier<Measurer> measurers, Labelling labelling, int copies, long seed)
            throws IOException {
        this.frontEnd = frontEnd;
        this.measurers = measurers;
        this.labelling = labelling;
        this.copies = copies;
        this.seed = seed;
        layout = measurers.get().layout();
        spill = new SpillFile();
    }

    /** For every candidate of a recipe, or its prior's features, on the channels that it takes from {@code entries}. */
    public static MeasuredData forRecipe(Recipe recipe, List<Entry> entries) throws IOException {
        FrontEndSettings frontEnd =
                recipe.signal().frontEnd(entries.stream().map(Entry::format).toList());
        Supplier<Measurer> measurers = recipe.prior()
                .map(prior -> measurersOf(prior.pipeline().features(), frontEnd))
                .orElse(() -> recipe.measurer(frontEnd));
        return new MeasuredData(frontEnd, measurers, recipe.labelling(entries), recipe.copies(), recipe.seed());
    }

    /** For only what a trained pipeline uses. */
    public static MeasuredData forPipeline(Pipeline pipeline, int copies, long seed) throws IOException {
        return forPipeline(pipeline, SeizureLabelling.DETECTION, copies, seed);
    }

    /** The same for a task whose labelling may say where its events begin. */
    public static MeasuredData forPipeline(Pipeline pipeline, Labelling labelling, int copies, long seed)
            throws IOException {
        Supplier<Measurer> measurers = measurersOf(pipeline.features(), pipeline.frontEnd());
        return new MeasuredData(pipeline.frontEnd(), measurers, labelling, copies, seed);
    }

    private static Supplier<Measurer> measurersOf(FeatureSet set, FrontEndSettings frontEnd) {
        return () -> Measurer.ofFeatures(frontEnd, set.settings(), set.features(), Arena.unlimited());
    }

    public FrontEndSettings frontEnd() {
        return frontEnd;
    }

    /** One stretch for each of {@code labelled} that could be read, in order. The others go to {@code problems}. */
    public List<Stretch> measure(List<Entry> labelled, Progress progress, Consumer<Problem> problems) {
        return measure(labelled, false, progress, problems);
    }

    /** The same for recordings of other electrodes. See {@link Spread}. */
    public List<Stretch> borrow(List<Entry> labelled, Progress progress, Consumer<Problem> problems) {
        return labelled.isEmpty() ? List.of() : measure(labelled, true, progress, problems);
    }

    private List<Stretch> measure(
            List<Entry> labelled, boolean borrowed, Progress progress, Consumer<Problem> problems) {
        List<Result> results;
        try (Progress.Task task = progress.begin(borrowed ? "Borrowing" : "Measuring", labelled.size())) {
            results = labelled.parallelStream()
                    .map(entry -> {
                        Result result = attempt(entry, borrowed);
                        task.advance(1);
                        return result;
                    })
                    .toList();
        }
        results.forEach(result -> result.problem().ifPresent(problems));
        return results.stream().flatMap(result -> result.stretch().stream()).toList();
    }

    private Result attempt(Entry entry, boolean borrowed) {
        try {
            return new Result(Optional.of(measure(entry, borrowed)), Optional.empty());
        } catch (IOException | IctalException problem) {
            return new Result(Optional.empty(), Optional.of(Problem.of(entry.path(), problem)));
        }
    }

    private Stretch measure(Entry entry, boolean borrowed) throws IOException {
        Labels labels = entry.labels().orElseThrow();
        boolean copied = !labels.seizures().isEmpty() || entry.durationSeconds() <= LONGEST_COPIED_BACKGROUND_SECONDS;
        List<Take> takes = new ArrayList<>();
        try (Recording recording = open(entry, borrowed, 0)) {
            takes.add(take(entry, recording, recording.format(), 1, frame -> {}));
        }
        for (int copy = 1; copied && copy <= copies; copy++) {
            try (Recording recording = open(entry, borrowed, copy)) {
                long copySeed = Seeds.mix(Seeds.of(seed, entry), copy);
                Alteration altered =
                        new Alteration(recording.format(), frontEnd.montage(), recording.frames(), copySeed);
                takes.add(take(entry, recording, altered.format(), altered.speed(), altered::apply));
            }
        }
        return new Stretch(entry, 0, entry.durationSeconds(), labels, layout, takes, borrowed);
    }

    private Recording open(Entry entry, boolean borrowed, int copy) throws IOException {
        long spreadSeed = Seeds.mix(Seeds.of(seed, entry), ~copy);
        return borrowed ? new Spread(entry.open(), frontEnd.montage(), spreadSeed) : entry.open();
    }

    private Take take(Entry entry, Recording recording, SignalFormat format, double speed, Consumer<float[]> alter)
            throws IOException {
        Analyser analyser = new Analyser(frontEnd, format, measurers.get(), Arena.unlimited());
        Take take = new Take(spill, layout.width(), frontEnd.hopSeconds() * speed, recording.durationSeconds());
        double windowSeconds = speed * frontEnd.windowSamples() / frontEnd.rateHz();
        float[] frame = new float[format.channels()];
        while (recording.read(frame)) {
            alter.accept(frame);
            if (analyser.push(frame)) {
                take.append(analyser);
                double endSeconds = analyser.frontEnd().hops() * take.hopSeconds();
                if (labelling.holdsOnset(entry, endSeconds - windowSeconds, endSeconds)) {
                    analyser.beginEvent();
                }
            }
        }
        return take;
    }

    @Override
    public void close() throws IOException {
        spill.close();
    }
}
