package org.ictal.host.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.ictal.core.IctalException;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Recording;

/** Some of another recording's channels, perhaps under other names. */
final class ChannelView extends DerivedRecording {
    private static final String DROP = "-";

    private final int[] columns;
    private final SignalFormat format;
    private final float[] whole;

    private ChannelView(Recording source, int[] columns, List<String> sourceLabels) {
        super(source);
        this.columns = columns;
        SignalFormat stored = source.format();
        format = new SignalFormat(
                Arrays.stream(columns).mapToObj(sourceLabels::get).toList(),
                stored.rateHz(),
                stored.fullScaleMicrovolts());
        whole = new float[stored.channels()];
    }

    /** One name for each channel; a channel named {@code -} is dropped. */
    static Recording renamed(Recording source, List<String> labels) {
        List<String> stored = source.format().labels();
        if (labels.size() != stored.size()) {
            throw new IctalException("--labels names " + labels.size() + " channels, and the file has " + stored.size()
                    + ": " + String.join(", ", stored) + ". Name each, with - for one to leave out.");
        }
        int[] kept = IntStream.range(0, labels.size())
                .filter(column -> !labels.get(column).equals(DROP))
                .toArray();
        return new ChannelView(source, kept, labels);
    }

    /** Matches by exact label, else by electrode. A label asked for twice takes the file's second copy. */
    static Recording selected(Recording source, List<String> wanted) {
        List<String> stored = source.format().labels();
        List<Integer> columns = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (String label : wanted) {
            String canonical = Electrodes.canonical(label);
            firstUnused(stored, columns, label::equals)
                    .or(() -> firstUnused(
                            stored, columns, each -> Electrodes.canonical(each).equalsIgnoreCase(canonical)))
                    .ifPresentOrElse(columns::add, () -> missing.add(label));
        }
        if (!missing.isEmpty()) {
            throw new IctalException("it has no channel " + String.join(", ", missing) + ". Choose, once each, from "
                    + String.join(", ", stored) + ".");
        }
        return new ChannelView(
                source, columns.stream().mapToInt(Integer::intValue).toArray(), stored);
    }

    private static Optional<Integer> firstUnused(List<String> labels, List<Integer> used, Predicate<String> matches) {
        return IntStream.range(0, labels.size())
                .boxed()
                .filter(column -> !used.contains(column) && matches.test(labels.get(column)))
                .findFirst();
    }

    @Override
    public boolean read(float[] microvolts) throws IOException {
        if (!source.read(whole)) {
            return false;
        }
        for (int channel = 0; channel < columns.length; channel++) {
            microvolts[channel] = whole[columns[channel]];
        }
        return true;
    }

    @Override
    public SignalFormat format() {
        return format;
    }
}
