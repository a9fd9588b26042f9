package org.ictal.host.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.ictal.core.signal.SignalFormat;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;

/** Writes a recording out again, in constant memory. */
public final class Conversion {
    private static final int TIME_DECIMALS = 6;
    private static final int VALUE_DECIMALS = 4;
    /** Coarser than this and small EEG rhythms are lost in the steps. */
    private static final double COARSE_MICROVOLTS = 1;

    private Conversion() {}

    /** BDF+ if the name ends in {@code .bdf}, else EDF+. Returns what the new file could not keep. */
    public static List<String> toEdf(Recording recording, ValueRanges ranges, List<Annotation> annotations, Path target)
            throws IOException {
        SignalFormat format = recording.format();
        EdfWriter.Builder settings = EdfWriter.to(target, format).expectedFrames(recording.frames());
        if (recording.start().isPresent()) {
            settings.start(recording.start().get());
        }
        for (int channel = 0; channel < format.channels(); channel++) {
            settings.range(channel, ranges.lowest(channel), ranges.highest(channel));
        }
        try (EdfWriter writer = settings.open()) {
            float[] frame = new float[format.channels()];
            while (recording.read(frame)) {
                writer.write(frame);
            }
            annotations.forEach(writer::annotate);
            writer.finish();

            List<String> losses = new ArrayList<>();
            if (writer.resolutionMicrovolts() > COARSE_MICROVOLTS) {
                losses.add("The widest channel is stored in steps of "
                        + TableWriter.number(writer.resolutionMicrovolts(), 1)
                        + " uV. BDF is 256 times finer than EDF.");
            }
            if (!writer.labels().equals(format.labels())) {
                losses.add("Labels are cut to 16 ASCII characters: " + String.join(", ", writer.labels()) + ".");
            }
            return losses;
        }
    }

    /** {@code time} in seconds, then a column for each channel in microvolts, empty where missing. */
    public static void toTable(Recording recording, TableWriter table) throws IOException {
        SignalFormat format = recording.format();
        List<String> cells = new ArrayList<>(format.labels());
        cells.add(0, "time");
        table.row(cells);
        float[] frame = new float[format.channels()];
        for (long index = 0; recording.read(frame); index++) {
            cells.set(0, TableWriter.number(index / format.rateHz(), TIME_DECIMALS));
            for (int channel = 0; channel < frame.length; channel++) {
                cells.set(channel + 1, TableWriter.number(frame[channel], VALUE_DECIMALS));
            }
            table.row(cells);
        }
        table.commit();
    }
}
