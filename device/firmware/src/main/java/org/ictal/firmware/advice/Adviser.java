package org.ictal.firmware.advice;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.State;
import org.ictal.core.model.Task;
import org.ictal.firmware.config.AdviceSettings;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.supervision.Supervisor;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Folders;
import org.ictal.firmware.system.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs one advisory model over the frames that the detector has finished with. It keeps its own place in the
 * ring and nothing waits for it, so however slow or stuck it is, it costs only its own advice.
 */
public final class Adviser implements Step {
    private static final double IDLE_SECONDS = 0.5;
    private static final double LATE_SECONDS = 15;
    private static final double LONGEST_UNSCORED_SECONDS = 60;
    /** Long enough that a model which is too slow leaves the processor to the detector. */
    private static final double REST_SECONDS = 300;

    private static final String BEHIND = "It cannot keep up. Use a smaller model.";
    private static final String UNSCORED = "Too few of its electrodes give EEG. Check their contact.";

    private final Fault fault;
    private final Supplier<AdvisoryModel> loader;
    private final Counsel counsel;
    private final Surroundings around;
    private final double rateHz;
    private final float[] frame;
    private @Nullable AdvisoryModel running;
    private double loadAtSeconds;
    private double unscoredSeconds;
    private volatile long position;
    private volatile @Nullable String problem;

    /** {@code analysed} gives the index of the first frame that the detector has yet to take. */
    public record Surroundings(FrameRing ring, LongSupplier analysed, Supervisor supervisor, Clock clock) {}

    Adviser(Fault fault, Supplier<AdvisoryModel> loader, Counsel counsel, Surroundings around) {
        this.fault = fault;
        this.loader = loader;
        this.counsel = counsel;
        this.around = around;
        rateHz = around.ring().format().rateHz();
        frame = new float[around.ring().format().channels()];
    }

    /** One for each model that is configured. Nothing is read until its first step. */
    public static List<Adviser> of(AdviceSettings settings, Surroundings around) {
        List<Adviser> advisers = new ArrayList<>();
        settings.typeModel()
                .map(file -> loader(file, Task.Purpose.CLASSIFICATION, around))
                .ifPresent(loader -> advisers.add(
                        new Adviser(Fault.TYPE_MODEL, loader, new TypeCounsel(around.supervisor()), around)));
        settings.riskModel()
                .map(file -> loader(file, Task.Purpose.PREDICTION, around))
                .ifPresent(loader -> {
                    around.supervisor().expectRisk();
                    advisers.add(new Adviser(Fault.RISK_MODEL, loader, new RiskCounsel(around.supervisor()), around));
                });
        return List.copyOf(advisers);
    }

    private static Supplier<AdvisoryModel> loader(String file, Task.Purpose purpose, Surroundings around) {
        return () -> AdvisoryModel.load(file, purpose, around.ring().format());
    }

    /** Takes at most a second of signal. */
    @Override
    public double step() {
        try {
            advance();
        } catch (IctalException refusal) {
            rest(Folders.reason(refusal));
        } catch (RuntimeException crash) {
            rest("It crashed (" + crash + "). Install another model.");
        }
        if (running == null) {
            position = around.analysed().getAsLong();
        }
        check();
        return position < around.analysed().getAsLong() ? 0 : IDLE_SECONDS;
    }

    /** Raises or clears the fault. Another thread calls it too, since one that is stuck cannot say so. */
    public synchronized void check() {
        around.supervisor().report(fault, isLate() ? BEHIND : problem);
    }

    /** From any thread. Never blocks. */
    public void accept(Event event) {
        counsel.accept(event);
    }

    private void advance() {
        if (running == null && around.clock().seconds() >= loadAtSeconds) {
            load();
        }
        AdvisoryModel now = running;
        if (now == null) {
            return;
        }
        if (isLate()) {
            rest(BEHIND);
            return;
        }
        long end = Math.min(around.analysed().getAsLong(), position + (long) Math.ceil(rateHz));
        for (long index = position; index < end; index++) {
            long leadOff = around.ring().leadOff(index);
            around.ring().read(index, frame);
            FrameRing.blank(frame, leadOff);
            if (now.engine().push(frame)) {
                noteScoring(now);
                counsel.window(now, (index + 1) / rateHz);
            }
        }
        position = end;
        counsel.reached(end / rateHz);
    }

    private void load() {
        AdvisoryModel loaded = loader.get();
        counsel.begin(loaded);
        running = loaded;
        unscoredSeconds = 0;
        around.supervisor()
                .adviserStarted(fault, loaded.model().name(), loaded.model().id());
    }

    /** Only a scored window clears the fault. While the detector has no signal either, its own fault says why. */
    private void noteScoring(AdvisoryModel now) {
        State state = now.engine().verdict().state();
        if (state.isMonitoring()) {
            unscoredSeconds = 0;
            problem = null;
        } else if (state == State.FAULT && around.supervisor().status().state().isMonitoring()) {
            unscoredSeconds += now.model().pipeline().frontEnd().hopSeconds();
            if (unscoredSeconds >= LONGEST_UNSCORED_SECONDS) {
                problem = UNSCORED;
            }
        }
    }

    private boolean isLate() {
        return around.analysed().getAsLong() - position > LATE_SECONDS * rateHz;
    }

    private void rest(String reason) {
        running = null;
        problem = reason;
        loadAtSeconds = around.clock().seconds() + REST_SECONDS;
    }
}
