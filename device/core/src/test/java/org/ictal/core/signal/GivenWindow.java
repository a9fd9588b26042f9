package org.ictal.core.signal;

import java.util.BitSet;
import org.ictal.core.Arena;

/** A window that holds exactly the given samples as its unfiltered band, for checking a family against a reference. */
public final class GivenWindow {
    private GivenWindow() {}

    public static Window of(FrontEndSettings settings, float[][] channels, long goodChannels) {
        BitSet bands = new BitSet();
        bands.set(settings.unfiltered());
        Window window = new Window(settings, bands, Arena.unlimited());
        float[] frame = new float[channels.length];
        for (int t = 0; t < settings.windowSamples(); t++) {
            for (int channel = 0; channel < frame.length; channel++) {
                frame[channel] = channels[channel][t];
            }
            window.append(frame);
        }
        window.select(goodChannels);
        return window;
    }
}
