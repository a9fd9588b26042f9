package org.ictal.core.signal;

import java.util.BitSet;
import java.util.List;
import org.ictal.core.Arena;
import org.ictal.core.Require;

/** Montage, offset removal, resampling, hum removal and the filter bank, ending in a window each hop. */
public final class FrontEnd {
    private static final int LOWEST_INPUT_RATE_HZ = 100;
    private static final int HIGHEST_INPUT_RATE_HZ = 16_384;

    private final InputStage input;
    private final Resampler resampler;
    private final FilterBank filters;
    private final Window window;
    private final ContactJudge judge;
    private final float[] frame;
    private long goodChannels;
    private long hops;

    /** Filters only the bands whose indices are in {@code wantedBands}, and the wide band. */
    public FrontEnd(FrontEndSettings settings, SignalFormat format, BitSet wantedBands, Arena arena) {
        Require.inRange("the input's sample rate in Hz", format.rateHz(), LOWEST_INPUT_RATE_HZ, HIGHEST_INPUT_RATE_HZ);
        BitSet filtered = new BitSet();
        filtered.or(wantedBands);
        filtered.set(FrontEndSettings.WIDE);
        List<Band> bands = filtered.stream()
                .filter(band -> band != settings.unfiltered())
                .mapToObj(settings.bands()::get)
                .toList();
        int channels = settings.montage().size();
        input = new InputStage(settings.montage(), format);
        resampler = new Resampler(channels, format.rateHz(), settings.rateHz(), arena);
        filters = new FilterBank(channels, bands, filtered.get(settings.unfiltered()), settings.rateHz(), arena);
        window = new Window(settings, filtered, arena);
        judge = new ContactJudge(settings, arena);
        frame = arena.floats(channels);
    }

    /**
     * Takes one input frame. If that completes a hop it returns true, and the window and conditions
     * are valid until the next frame.
     */
    public boolean push(float[] microvolts) {
        filterDueFrames(); // When upsampling, the frame that ended a hop may also begin the next.
        input.map(microvolts, frame);
        resampler.push(frame);
        if (!filterDueFrames()) {
            return false;
        }
        hops++;
        goodChannels = judge.judge(input, window);
        filters.flushNegligibleState();
        return true;
    }

    private boolean filterDueFrames() {
        while (resampler.next(frame)) {
            if (window.append(filters.filter(frame))) {
                return true;
            }
        }
        return false;
    }

    public Window window() {
        return window;
    }

    /** The hops completed so far. */
    public long hops() {
        return hops;
    }

    /** Bit n is set if montage channel n is good. */
    public long goodChannels() {
        return goodChannels;
    }

    public ChannelCondition condition(int channel) {
        return judge.condition(channel);
    }
}
