package org.ictal.host.files;

import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.ictal.core.signal.SignalFormat;
import org.ictal.host.text.Row;

/** How the rows of one text file become frames. */
interface SampleRows {
    String kind();

    List<String> labels();

    double rateHz();

    Optional<LocalDateTime> start();

    Decoder newDecoder();

    /** Called after a whole pass, with the range of the values. May refuse the file. */
    SignalFormat format(ValueRanges ranges, List<String> warnings);

    /** One pass over the rows. */
    interface Decoder {
        int NO_SAMPLE = -1;

        /** Fills the frame and returns how many frames were lost before it, or returns {@link #NO_SAMPLE}. */
        long decode(Row row, boolean last, float[] microvolts);

        /** What the pass left out. */
        List<String> warnings();
    }
}
