package org.ictal.firmware.clip;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ictal.core.IctalException;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.system.Folders;
import org.jspecify.annotations.Nullable;
import org.tinylog.Logger;

/** One clip for each episode, from a minute before it until just after its end. */
final class Clips {
    private static final double LEAD_IN_SECONDS = 60;
    private static final double TAIL_SECONDS = 10;
    private static final double LONGEST_SECONDS = 1800;

    private final FrameRing ring;
    private final Path folder;
    private final long quotaBytes;
    private final double rateHz;
    /** Labels that have yet to reach their clips, by episode. */
    private final Map<String, Label> owed = new LinkedHashMap<>();

    private @Nullable Growing growing;
    private boolean leftovers = true;

    private static final class Growing {
        final String episode;
        long nextFrame;
        long endFrame;

        Growing(String episode, long nextFrame, long endFrame) {
            this.episode = episode;
            this.nextFrame = nextFrame;
            this.endFrame = endFrame;
        }
    }

    Clips(FrameRing ring, Path dataFolder, long quotaBytes) {
        this.ring = ring;
        this.quotaBytes = quotaBytes;
        folder = ClipFolder.of(dataFolder);
        rateHz = ring.format().rateHz();
    }

    /** Starts the clip of an episode that became known at {@code frame}. Any other clip ends there. */
    void begin(Span own, List<Span> earlier, long frame, Calendar calendar) throws IOException {
        finish();
        if (quotaBytes == 0) {
            return;
        }
        long first = Math.max(0, frame - Math.min(frames(LEAD_IN_SECONDS), ring.historyFrames()));
        Spool.create(spool(own.episode()), ring.format(), calendar.localTime(first), first, earlier, own);
        long length = frames(own.toFrame() == Span.OPEN ? LONGEST_SECONDS : TAIL_SECONDS);
        growing = new Growing(own.episode(), first, frame + length);
        advance(frame);
    }

    void end(String episode, long frame) throws IOException {
        if (growing != null && growing.episode.equals(episode)) {
            growing.endFrame = Math.min(growing.endFrame, frame + frames(TAIL_SECONDS));
            Spool.end(spool(episode), frame);
        }
    }

    void relabel(String episode, Label label) throws IOException {
        if (episode.matches(ClipFolder.EPISODE_ID)) {
            owed.put(episode, label);
            payLabels();
        }
    }

    void advance(long frame) throws IOException {
        Growing clip = growing;
        if (clip == null || frame <= clip.nextFrame) {
            return;
        }
        long end = Math.min(frame, clip.endFrame);
        try {
            Spool.append(spool(clip.episode), ring, clip.nextFrame, end);
        } catch (IOException failure) {
            // The spool may now end inside a frame. What it holds is finished later.
            growing = null;
            leftovers = true;
            throw failure;
        }
        clip.nextFrame = end;
        if (end == clip.endFrame) {
            finish();
        }
    }

    /** Finishes the growing clip with what it has. */
    void finish() throws IOException {
        if (growing != null) {
            growing = null;
            leftovers = true;
        }
        retry();
    }

    /** Finishes what a failed disk, or the last run, left undone. */
    void retry() throws IOException {
        if (leftovers && growing == null) {
            Folders.deleteUnfinished(folder);
            for (Path spool : Folders.list(folder, ClipFolder.EPISODE_ID + "\\" + Spool.EXTENSION)) {
                convert(spool);
            }
            leftovers = false;
        }
        payLabels();
    }

    private void convert(Path spool) throws IOException {
        Path clip = clip(spool.getFileName().toString().replace(Spool.EXTENSION, ""));
        try {
            ClipFile.fromSpool(spool, clip);
        } catch (IctalException unreadable) {
            Logger.warn("Cannot finish a clip: {}", unreadable.getMessage());
            return;
        }
        Files.delete(spool);
        List<Path> clips = new ArrayList<>(Folders.list(folder, ClipFolder.EPISODE_ID + "\\" + ClipFolder.EXTENSION));
        // Names sort by date, and with a wrong date the newest would be the first to go.
        clips.sort(Comparator.comparing(clip::equals));
        Folders.trim(clips, quotaBytes == 0 ? Long.MAX_VALUE : quotaBytes);
    }

    private void payLabels() throws IOException {
        for (Map.Entry<String, Label> label : Map.copyOf(owed).entrySet()) {
            String episode = label.getKey();
            try {
                if (Files.exists(spool(episode))) {
                    Spool.relabel(spool(episode), label.getValue());
                } else if (Files.exists(clip(episode))) {
                    ClipFile.relabel(clip(episode), label.getValue());
                }
            } catch (IctalException unreadable) {
                Logger.warn("Cannot label a clip: {}", unreadable.getMessage());
            }
            owed.remove(episode);
        }
    }

    private Path spool(String episode) {
        return folder.resolve(episode + Spool.EXTENSION);
    }

    private Path clip(String episode) {
        return folder.resolve(episode + ClipFolder.EXTENSION);
    }

    private long frames(double seconds) {
        return Math.round(seconds * rateHz);
    }
}
