package org.ictal.host.report;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.files.ReadOptions;
import org.ictal.recording.Annotation;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;

/** Writes generated signals as files, spoilt as a test wishes. */
final class Samples {
    interface Damage {
        void apply(double seconds, float[] microvolts);
    }

    private Samples() {}

    /** The generator's own annotations are left out. */
    static void write(Path file, Recording signal, Damage damage, Annotation... annotations) throws IOException {
        try (EdfWriter writer =
                EdfWriter.to(file, signal.format()).range(-3000, 3000).open()) {
            float[] frame = new float[signal.format().channels()];
            for (int n = 0; signal.read(frame); n++) {
                damage.apply(n / signal.format().rateHz(), frame);
                writer.write(frame);
            }
            List.of(annotations).forEach(writer::annotate);
            writer.finish();
        }
    }

    static Entry entry(Path file) {
        return DataSet.find(List.of(file), ReadOptions.NONE).entries().get(0);
    }
}
