package org.ictal.firmware.advice;

import java.util.Objects;
import java.util.Optional;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.ictal.core.IctalException;
import org.ictal.core.alarm.State;
import org.ictal.firmware.event.Event;
import org.ictal.firmware.event.Fault;
import org.ictal.firmware.pipeline.FrameRing;
import org.ictal.firmware.supervision.Supervisor;
import org.ictal.firmware.system.Clock;
import org.ictal.firmware.system.Folders;
import org.ictal.firmware.system.Step;
import org.jspecify.annotations.Nullable;

/**
 * Runs the model of one role, if there is one, over the frames that the detector has finished with. It keeps its own
 * place in the ring and nothing waits for it, so however slow or stuck it is, it costs only its own advice.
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
    private final @Nullable Supplier<AdvisoryModel> configured;
    private final Counsel counsel;
    private final Surroundings around;
    private final double rateHz;
    private final float[] frame;
    private @Nullable AdvisoryModel running;
    private double loadAtSeconds;
    private double unscoredSeconds;
    private volatile @Nullable Supplier<AdvisoryModel> wanted;
    private volatile @Nullable Supplier<AdvisoryModel> loader;
    private volatile long position;
    private volatile @Nullable String problem;

    /** {@code analysed} gives the index of the first frame that the detector has yet to take. */
    public record Surroundings(FrameRing ring, LongSupplier analysed, Supervisor supervisor, Clock clock) {}

    Adviser(Fault fault, @Nullable Supplier<AdvisoryModel> configured, Counsel counsel, Surroundings around) {
        this.fault = fault;
        this.configured = configured;
        wanted = configured;
        this.counsel = counsel;
        this.around = around;
        rateHz = around.ring().format().rateHz();
        frame = new float[around.ring().format().channels()];
    }

    /** {@code configuredFile} runs while no model is flashed. Nothing is read until the first step. */
    public static Adviser of(Advice role, Optional<String> configuredFile, Surroundings around) {
        Optional<Supplier<AdvisoryModel>> configured = configuredFile.map(file ->
                () -> AdvisoryModel.load(file, role.purpose(), around.ring().format()));
        Counsel counsel =
                switch (role) {
                    case TYPE -> new TypeCounsel(around.supervisor());
                    case RISK -> new RiskCounsel(around.supervisor());
                };
        return new Adviser(role.fault(), configured.orElse(null), counsel, around);
    }

    /**
     * From any thread: the next step changes to this model or, if it is empty, to the configured one or none.
     * The loader is called on the adviser's thread, and throws an IctalException if the model cannot run.
     */
    public void use(Optional<Supplier<AdvisoryModel>> flashed) {
        wanted = flashed.orElse(configured);
    }

    /** Call it before the supervisor starts, so that the first state line has a risk if there will be one. */
    public void prepare() {
        if (wanted != null) {
            counsel.expect();
        }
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
        if (loader == null) {
            counsel.absent();
        }
        return position < around.analysed().getAsLong() ? 0 : IDLE_SECONDS;
    }

    /** Raises or clears the fault. Another thread calls it too, since one that is stuck cannot say so. */
    public synchronized void check() {
        around.supervisor().report(fault, loader != null && isLate() ? BEHIND : problem);
    }

    /** From any thread. Never blocks. */
    public void accept(Event event) {
        counsel.accept(event);
    }

    private void advance() {
        Supplier<AdvisoryModel> next = wanted;
        if (!Objects.equals(next, loader)) {
            changeTo(next);
        } else if (running == null && around.clock().seconds() >= loadAtSeconds) {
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

    /** The old model goes first, so that the heap need not hold both engines. Its fault goes with it. */
    private void changeTo(@Nullable Supplier<AdvisoryModel> next) {
        running = null;
        if (loader != null) {
            position = around.analysed().getAsLong();
        }
        loader = next;
        if (next != null) {
            counsel.expect();
        }
        load();
        problem = null;
    }

    private void load() {
        Supplier<AdvisoryModel> source = loader;
        if (source == null) {
            return;
        }
        AdvisoryModel loaded = source.get();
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
