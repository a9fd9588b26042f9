package org.ictal.core.signal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ictal.core.IctalException;
import org.ictal.core.Require;

/** The channels a model analyses: electrodes, bipolar pairs or plain labels. */
public record Montage(List<String> channels, Reference reference) {
    /** A set of channels is one {@code long} throughout the engine. */
    public static final int MAX_CHANNELS = Long.SIZE;

    private static final int FEWEST_TO_AVERAGE = 3;

    public enum Reference {
        /** Each channel as it was recorded. */
        RECORDED,
        /** Each channel less the mean of the good ones, which cancels whatever reference was used. */
        AVERAGE
    }

    public Montage {
        Require.inRange("the number of channels", channels.size(), 1, MAX_CHANNELS);
        channels = channels.stream().map(Electrodes::canonical).toList();
        Set<String> seen = new HashSet<>();
        for (String channel : channels) {
            if (!seen.add(channel)) {
                throw new IctalException("channel " + channel + " is named twice. Name each channel once.");
            }
        }
        if (reference == Reference.AVERAGE && channels.size() < FEWEST_TO_AVERAGE) {
            throw new IctalException(
                    "an average reference needs " + FEWEST_TO_AVERAGE + " channels. Use 'reference = recorded'.");
        }
    }

    public int size() {
        return channels.size();
    }

    /** Monitoring needs most of the channels, except that one of two will do. */
    public int fewestGoodChannels() {
        return size() <= 2 ? 1 : size() / 2 + 1;
    }
}
