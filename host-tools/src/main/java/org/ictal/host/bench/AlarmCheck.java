package org.ictal.host.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ictal.core.alarm.State;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.Verdict;
import org.ictal.core.signal.Electrodes;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.host.bench.Check.Limit;
import org.ictal.host.page.Chart;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;
import org.ictal.rig.signal.Waveform;

/**
 * The time from a seizure waveform to the alarm. One generator cannot make a head's worth of EEG, and
 * the engine rightly refuses inputs that are flat or all alike. So the generator plays the discharge
 * into the left-hand inputs, and a synthetic background is added to what the amplifier delivers.
 */
final class AlarmCheck {
    private static final String ID = "alarm";
    private static final String TITLE = "Time to alarm";
    private static final double SEIZURE_SECONDS = 30;
    private static final double POINTS_PER_SECOND = 125;
    private static final double QUIET_SECONDS = 2;
    /** Time for an operator to press the trigger, or for buffered signal to pass. */
    private static final double SLACK_SECONDS = 15;

    private static final double WARM_UP_SECONDS = 90;
    private static final double ONSET_MICROVOLTS = 30;
    private static final Limit DELAY = new Limit(0, SEIZURE_SECONDS, "s", 1);

    private final Session session;
    private final Generator generator;
    private final Router router;
    private final SignalFormat format;

    AlarmCheck(Session session, Generator generator, Router router) {
        this.session = session;
        this.generator = generator;
        this.router = router;
        format = session.subject().format();
    }

    static Check notRun(String reason) {
        return Check.notRun(ID, TITLE, reason);
    }

    static Stimulus.Burst waveform() {
        Waveform discharge = Waveform.discharge(new Seizure(Seizure.Kind.FOCAL_LEFT, 0, SEIZURE_SECONDS), 1);
        double[] points = new double[(int) (SEIZURE_SECONDS * POINTS_PER_SECOND)];
        Arrays.setAll(points, point -> discharge.microvoltsAt(point / POINTS_PER_SECOND));
        double peak = Arrays.stream(points).map(Math::abs).max().orElseThrow();
        return new Stimulus.Burst(
                Arrays.stream(points).mapToObj(value -> value / peak).toList(),
                POINTS_PER_SECOND,
                Attenuator.LEAST_PEAK_MICROVOLTS);
    }

    void run() throws IOException {
        List<Integer> driven = IntStream.range(0, format.channels())
                .filter(input -> Electrodes.side(format.labels().get(input)) < 0)
                .boxed()
                .toList();
        if (driven.isEmpty()) {
            session.checks().add(notRun("The model has no electrode on the left of the head."));
            return;
        }
        Detector detector = new Detector(session.model(), format);
        session.progress().accept("Measuring the time from a seizure waveform to the alarm");
        Stimulus.Burst waveform = waveform();
        router.connect(driven, session.channels());
        generator.play(waveform);
        Capture capture = session.recorder()
                .capture(
                        InputSource.ELECTRODES,
                        QUIET_SECONDS + SLACK_SECONDS + SEIZURE_SECONDS,
                        QUIET_SECONDS,
                        generator::trigger);
        double[][] channels =
                Arrays.stream(capture.channels()).map(this::withoutOffset).toArray(double[][]::new);
        double[] points = waveform.shape().stream()
                .mapToDouble(value -> value * waveform.peakMicrovolts())
                .toArray();
        double[] crossings = driven.stream()
                .mapToDouble(input -> firstLargeSeconds(channels[input], format.rateHz()))
                .toArray();
        double onsetSeconds = Samples.quantile(crossings, 0.5) - firstLargeSeconds(points, POINTS_PER_SECOND);
        session.checks()
                .add(DELAY.checkWhole(
                        ID,
                        TITLE,
                        "A synthetic 30 s discharge on the left-hand inputs, with a synthetic background added after"
                                + " the amplifier: from its start to the model's alarm, in signal time.",
                        alarmSeconds(detector, channels, onsetSeconds) - onsetSeconds));
    }

    /** Also holds the last value across a lost frame, as the firmware bridges short gaps. */
    private double[] withoutOffset(double[] samples) {
        double offset = Samples.mean(Arrays.copyOf(samples, (int) (QUIET_SECONDS * format.rateHz())));
        double[] result = new double[samples.length];
        for (int n = 1; n < samples.length; n++) {
            result[n] = Double.isNaN(samples[n]) ? result[n - 1] : samples[n] - offset;
        }
        return result;
    }

    private static double firstLargeSeconds(double[] samples, double rateHz) {
        return IntStream.range(0, samples.length)
                .filter(n -> Math.abs(samples[n]) > ONSET_MICROVOLTS)
                .mapToDouble(n -> n / rateHz)
                .findFirst()
                .orElse(Double.NaN);
    }

    /** Seconds into the capture, or NaN if there was no alarm. */
    private double alarmSeconds(Detector detector, double[][] channels, double onsetSeconds) throws IOException {
        int warmUpFrames = (int) (WARM_UP_SECONDS * format.rateHz());
        List<Double> times = new ArrayList<>();
        List<Double> scores = new ArrayList<>();
        List<Double> alarms = new ArrayList<>();
        try (Recording background = SyntheticEeg.builder()
                .electrodes(format.labels())
                .rateHz(format.rateHz())
                .seconds((warmUpFrames + channels[0].length) / format.rateHz())
                .build()) {
            float[] frame = new float[format.channels()];
            for (int n = -warmUpFrames; background.read(frame); n++) {
                for (int channel = 0; n >= 0 && channel < frame.length; channel++) {
                    frame[channel] += (float) channels[channel][n];
                }
                if (detector.push(frame) && n >= 0) {
                    Verdict verdict = detector.verdict();
                    times.add(verdict.timeSeconds() - WARM_UP_SECONDS);
                    scores.add((double) verdict.score());
                    alarms.add(verdict.state() == State.ALARM ? 1.0 : 0.0);
                }
            }
        }
        double origin = Double.isNaN(onsetSeconds) ? 0 : onsetSeconds;
        session.plots()
                .add(new Chart(
                        "The model's answer to the seizure waveform",
                        Chart.Axis.linear("Seconds from its start"),
                        Chart.Axis.linear("Score"),
                        times.stream().map(time -> time - origin).toList(),
                        List.of(new Chart.Line("Score", scores), new Chart.Line("Alarm", alarms))));
        return alarms.contains(1.0) ? times.get(alarms.indexOf(1.0)) : Double.NaN;
    }
}
