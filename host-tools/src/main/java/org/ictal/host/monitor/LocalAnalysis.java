package org.ictal.host.monitor;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;
import org.ictal.core.signal.ChannelCondition;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.host.page.Text;

/** Runs the detector on this computer, and passes its frames and verdicts to a feed. */
final class LocalAnalysis implements FrameSink {
    /** The wearable stops trusting a link that loses this share over about three seconds. */
    private static final double HEAVY_LOSS = 0.10;

    private static final double NOTABLE_LOSS = 0.01;
    private static final double LOSS_SECONDS = 3;

    private final Feed feed;
    private final List<String> channels;
    private final Detector detector;
    private final float[] trusted;
    private final double lossStep;
    private double lostShare;

    /** Begins a new stream on the feed. Throws IctalException if the signal does not suit the model. */
    LocalAnalysis(Model model, Sensitivity sensitivity, SignalFormat format, Feed feed) {
        this.feed = feed;
        channels = model.channels();
        detector = new Detector(model, format, sensitivity);
        trusted = new float[format.channels()];
        lossStep = 1 / (LOSS_SECONDS * format.rateHz());
        feed.begin(
                format,
                new Feed.Detecting(
                        model.name(),
                        model.pipeline().alarm().at(sensitivity).alarm(),
                        model.pipeline().frontEnd().hopSeconds()));
    }

    @Override
    public void frame(float[] microvolts, long leadOff) {
        lostShare -= lossStep * lostShare;
        analyse(microvolts, leadOff);
    }

    @Override
    public void lost(float[] microvolts) {
        lostShare += lossStep * (1 - lostShare);
        analyse(microvolts, 0);
    }

    private void analyse(float[] microvolts, long leadOff) {
        feed.frame(microvolts, leadOff);
        System.arraycopy(microvolts, 0, trusted, 0, trusted.length);
        for (long rest = leadOff; rest != 0; rest &= rest - 1) {
            trusted[Long.numberOfTrailingZeros(rest)] = Float.NaN;
        }
        if (detector.push(trusted)) {
            report(detector.verdict());
        }
    }

    private void report(Verdict verdict) {
        Map<String, ChannelCondition> conditions = new HashMap<>();
        for (int channel = 0; channel < channels.size(); channel++) {
            conditions.put(channels.get(channel), verdict.condition(channel));
        }
        boolean lossy = lostShare > HEAVY_LOSS && verdict.state() != State.ALARM;
        String loss = lostShare < NOTABLE_LOSS
                ? ""
                : Text.percent(lostShare) + " of the signal is being lost. Check the link to the amplifier.";
        feed.verdict(lossy ? State.FAULT : verdict.state(), verdict.score(), conditions, loss);
    }
}
