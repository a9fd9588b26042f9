package org.ictal.firmware.pipeline;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.event.Fault;

/** Says, at each verdict, what is wrong with it and which electrodes are to blame. */
final class SignalCheck {
    private static final int LOSS_WINDOW_SECONDS = 3;
    private static final double HEAVY_LOSS = 0.10;
    private static final double BEARABLE_LOSS = 0.05;
    /** Each bad second scores, each good one takes a point away, and the electrode is named at the limit. */
    private static final int POINTS_TO_NAME = 10;
    /** So an electrode that is off is named in two seconds. */
    private static final int POINTS_IF_OFF = 5;
    /** Movement and muscle come and go by themselves, so noise takes ten. */
    private static final int POINTS_IF_NOISY = 1;

    private static final String REFIT = "Press them back on, and check the leads and the ear clips.";

    private final List<String> channels;
    /** For each model channel, the bit of the amplifier channel with its label, or zero. */
    private final long[] leadOffBits;

    private final boolean live;
    private final double hopSeconds;
    private final double[] points;
    private final int[] lostByHop;
    private final double framesInWindow;
    private final Map<Fault, String> findings = new EnumMap<>(Fault.class);
    private int hop;
    private boolean gap;
    private boolean heavyLoss;
    private long leadOff;
    private long named;

    SignalCheck(Model model, SignalFormat format, boolean live) {
        channels = model.channels();
        hopSeconds = model.pipeline().frontEnd().hopSeconds();
        lostByHop = new int[model.pipeline().frontEnd().hopsIn(LOSS_WINDOW_SECONDS)];
        this.live = live;
        List<String> labels =
                format.labels().stream().map(Electrodes::canonical).toList();
        leadOffBits = channels.stream()
                .mapToLong(channel -> labels.contains(channel) ? 1L << labels.indexOf(channel) : 0)
                .toArray();
        points = new double[channels.size()];
        framesInWindow = lostByHop.length * hopSeconds * format.rateHz();
    }

    double hopSeconds() {
        return hopSeconds;
    }

    void count(FrameRing.Origin origin, long leadOffNow) {
        leadOff |= leadOffNow;
        gap |= origin != FrameRing.Origin.MEASURED;
        if (origin == FrameRing.Origin.LOST) {
            lostByHop[hop]++;
        }
    }

    /** The findings of the hop that ended with this verdict. The map is reused. */
    Map<Fault, String> judge(Verdict verdict) {
        findings.clear();
        long bad = 0;
        for (int channel = 0; channel < points.length; channel++) {
            int scored = pointsFor(channel, verdict.condition(channel));
            bad |= scored > 0 ? 1L << channel : 0;
            tally(channel, scored);
        }
        if (verdict.state() == State.FAULT) {
            explainFault(bad);
        } else if (named != 0) {
            findings.put(Fault.POOR_CONTACT, "Poor contact at " + list(named) + ". Still monitoring. " + REFIT);
        }
        judgeLoss();
        leadOff = 0;
        gap = false;
        return findings;
    }

    private void explainFault(long bad) {
        if (Long.bitCount(bad) == points.length) {
            findings.put(Fault.NOT_WORN, "No electrode gives EEG. Put the headset on, and check the ear clips.");
        } else if (bad != 0) {
            findings.put(Fault.ELECTRODES, "No EEG from " + list(bad) + ". " + REFIT);
        }
        // The fault speaks for the electrodes. Once it is over, each starts with a clean record.
        Arrays.fill(points, 0);
        named = 0;
    }

    private int pointsFor(int channel, ChannelCondition condition) {
        return switch (condition) {
            case GOOD, SETTLING -> 0;
            case NOISY -> POINTS_IF_NOISY;
            case FLAT, RAILED -> POINTS_IF_OFF;
            // When whole frames are missing, no electrode is to blame unless the amplifier says so.
            case MISSING -> gap && (leadOff & leadOffBits[channel]) == 0 ? 0 : POINTS_IF_OFF;
        };
    }

    private void tally(int channel, int scored) {
        double change = hopSeconds * (scored > 0 ? scored : -1);
        points[channel] = Math.max(0, Math.min(POINTS_TO_NAME, points[channel] + change));
        if (points[channel] == POINTS_TO_NAME) {
            named |= 1L << channel;
        } else if (points[channel] == 0) {
            named &= ~(1L << channel);
        }
    }

    private void judgeLoss() {
        int lost = 0;
        for (int count : lostByHop) {
            lost += count;
        }
        heavyLoss = live && lost > (heavyLoss ? BEARABLE_LOSS : HEAVY_LOSS) * framesInWindow;
        if (heavyLoss) {
            findings.put(
                    Fault.PACKET_LOSS,
                    "Much of the amplifier's signal is lost on the way. Bring its receiver closer, or check its cable.");
        }
        hop = (hop + 1) % lostByHop.length;
        lostByHop[hop] = 0;
    }

    private String list(long set) {
        return IntStream.range(0, channels.size())
                .filter(channel -> (set >>> channel & 1) != 0)
                .mapToObj(channels::get)
                .collect(Collectors.joining(", "));
    }
}
