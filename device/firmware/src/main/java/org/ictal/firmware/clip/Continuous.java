package org.ictal.firmware.clip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.ictal.core.IctalException;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.system.Folders;
import org.ictal.recording.EdfWriter;
import org.jspecify.annotations.Nullable;

/**
 * The whole signal as BDF+, whose 24 bits hold all that the amplifier gives. To spare the card a file
 * is written in sequence and synced only once, at its end; a power cut costs that one file.
 */
final class Continuous {
    private static final double FILE_SECONDS = 600;
    /** The journal and the clips matter more, so this much of the disk is left to them. */
    private static final long RESERVED_BYTES = 64 << 20;

    private static final double UNKNOWN_FULL_SCALE_MICROVOLTS = 375_000;
    private static final int BYTES_PER_SAMPLE = 3;
    /** Room for the header and the annotations. */
    private static final double OVERHEAD = 1.1;

    private static final String NAME = "\\d{8}T\\d{6}Z-\\d+\\.bdf";

    private final FrameRing ring;
    private final Path folder;
    private final long quotaBytes;
    private final long fileFrames;
    private final long fileBytes;
    private final float[] frame;
    private @Nullable EdfWriter writer;
    private long firstFrame;
    private long nextFrame;

    Continuous(FrameRing ring, Path dataFolder, long quotaBytes) {
        this.ring = ring;
        this.quotaBytes = quotaBytes;
        folder = dataFolder.resolve("recordings");
        frame = new float[ring.format().channels()];
        double frameBytes = OVERHEAD * BYTES_PER_SAMPLE * frame.length;
        fileFrames = Math.round(Math.min(FILE_SECONDS * ring.format().rateHz(), quotaBytes / 2.0 / frameBytes));
        fileBytes = Math.round(fileFrames * frameBytes);
    }

    void advance(long toFrame, List<Span> spans, Calendar calendar) throws IOException {
        try {
            while (quotaBytes > 0 && nextFrame < toFrame) {
                EdfWriter open = writer != null ? writer : begin(calendar);
                ring.read(nextFrame++, frame);
                open.write(frame);
                if (nextFrame - firstFrame == fileFrames) {
                    finish(spans);
                }
            }
        } catch (IOException | IctalException failure) {
            nextFrame = toFrame;
            discard();
            throw failure;
        }
    }

    /** Every episode is marked as unconfirmed here. What the wearer said of it is in its clip. */
    void finish(List<Span> spans) throws IOException {
        if (writer == null) {
            return;
        }
        try {
            for (Span span : spans) {
                span.labelled(Label.ALARM)
                        .in(firstFrame, nextFrame, ring.format().rateHz())
                        .ifPresent(writer::annotate);
            }
            writer.finish();
        } finally {
            discard();
        }
    }

    /** The first frame that is not yet in a finished file. */
    long unfinishedFrom() {
        return writer == null ? Long.MAX_VALUE : firstFrame;
    }

    private EdfWriter begin(Calendar calendar) throws IOException {
        makeRoom();
        firstFrame = nextFrame;
        SignalFormat format = ring.format();
        double limit = Double.isFinite(format.fullScaleMicrovolts())
                ? format.fullScaleMicrovolts()
                : UNKNOWN_FULL_SCALE_MICROVOLTS;
        String name = Words.of(calendar.instant(firstFrame)) + "-" + Math.round(firstFrame / format.rateHz()) + ".bdf";
        writer = EdfWriter.to(folder.resolve(name), format)
                .range(-limit, limit)
                .start(calendar.localTime(firstFrame))
                .open();
        return writer;
    }

    private void makeRoom() throws IOException {
        Files.createDirectories(folder);
        Folders.deleteUnfinished(folder);
        Folders.trim(Folders.list(folder, NAME), quotaBytes - fileBytes);
        if (folder.toFile().getUsableSpace() < RESERVED_BYTES + fileBytes) {
            throw new IOException("too little is free for the continuous recording; lower recording.quota_mib");
        }
    }

    private void discard() throws IOException {
        EdfWriter open = writer;
        writer = null;
        if (open != null) {
            open.close();
        }
    }
}
