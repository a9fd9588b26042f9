package org.ictal.firmware.amplifier.ads1299;

import com.pi4j.context.Context;
import com.pi4j.exception.Pi4JException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.ictal.core.signal.SignalFormat;
import org.ictal.firmware.amplifier.Counts;
import org.ictal.firmware.amplifier.FrameSink;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.Stitcher;
import org.ictal.firmware.amplifier.ads1299.Ads1299Settings.Chip;

/**
 * One connection to a board, from power-up to stop.
 *
 * <p>Reading either chip raises the DRDY of both, so only the first one's is used. At each of its
 * frames the second gives its latest conversion. If the two have separate oscillators, the second's
 * channels are up to 4 ms old and now and then repeat or skip a sample.
 */
final class Board {
    /** 2^18 cycles at the slowest clock are 131 ms. */
    private static final long POWER_UP_NS = TimeUnit.MILLISECONDS.toNanos(150);

    private static final long REFERENCE_SETTLING_NS = TimeUnit.MILLISECONDS.toNanos(150);
    /** The first frame takes 16 ms. */
    private static final long FIRST_FRAME_NS = TimeUnit.MILLISECONDS.toNanos(500);

    private static final long BATCH_NS = TimeUnit.MILLISECONDS.toNanos(200);
    private static final int FRAMES_BETWEEN_CHECKS = 250;

    private final Context context;
    private final Ads1299Settings settings;
    private final MonotonicClock clock;
    private final DataReady dataReady;
    private final List<Converter> converters = new ArrayList<>();
    private final FrameClock frameClock = new FrameClock();
    private final Stitcher stitcher;
    private final float[] frame;
    private boolean converting;
    private int framesSinceCheck;

    Board(Context context, Ads1299Settings settings, SignalFormat format, MonotonicClock clock) throws IOException {
        this.context = context;
        this.settings = settings;
        this.clock = clock;
        stitcher = new Stitcher(format);
        frame = new float[format.channels()];
        dataReady = new DataReady(context, settings.dataReadyPin(), clock);
    }

    void start(InputSource source) throws IOException {
        openConverters(source);
        clock.sleep(POWER_UP_NS);
        for (Converter converter : converters) {
            converter.reset();
        }
        clock.sleep(REFERENCE_SETTLING_NS);
        for (Converter converter : converters) {
            converter.configure();
        }
        // The first chip starts last, so on a shared clock the other's frame is ready just before its own.
        converting = true;
        for (int chip = converters.size() - 1; chip >= 0; chip--) {
            converters.get(chip).start();
        }
        if (!dataReady.await(frameClock, clock.nowNs() + FIRST_FRAME_NS)) {
            throw new IOException("the amplifier is silent: it answers over SPI, but its data-ready line, GPIO "
                    + settings.dataReadyPin() + ", never falls. Check the wiring and the pin's number.");
        }
        // The first frame is dropped, since a second chip may not have one yet.
        converters.get(0).read();
    }

    /** A chip with no electrodes is opened too, since its select pin must be held high. */
    private void openConverters(InputSource source) throws IOException {
        int channelsLeft = frame.length;
        for (Chip chip : settings.chips()) {
            ChipPort port = new ChipPort(context, settings, chip, clock);
            int channels = Math.min(channelsLeft, Counts.CHANNELS_PER_CHIP);
            channelsLeft -= channels;
            if (channels == 0) {
                port.close();
            } else {
                Registers registers = new Registers(channels, settings.gain(), source, converters.isEmpty());
                converters.add(new Converter(port, registers, clock));
            }
        }
    }

    int poll(FrameSink sink) throws IOException {
        long deadlineNs = clock.nowNs() + BATCH_NS;
        int passed = 0;
        while (clock.nowNs() - deadlineNs < 0 && dataReady.await(frameClock, deadlineNs)) {
            passed += readFrame(sink);
        }
        return passed;
    }

    // The loops on this path count, because an iterator would be allocated.
    private int readFrame(FrameSink sink) throws IOException {
        long readyNs = clock.nowNs();
        long number = frameClock.frameReadyAt(readyNs);
        boolean sound = true;
        long leadOff = 0;
        for (int chip = 0; chip < converters.size(); chip++) {
            Converter converter = converters.get(chip);
            sound &= converter.read();
            leadOff |= converter.decode(settings.fullScaleMicrovolts(), frame, chip * Counts.CHANNELS_PER_CHIP);
        }
        // If the thread was held up on the way, the values may belong to a later frame.
        sound &= clock.nowNs() - readyNs < FrameClock.NOMINAL_PERIOD_NS;
        dataReady.requireRisen();
        if (++framesSinceCheck == FRAMES_BETWEEN_CHECKS) {
            framesSinceCheck = 0;
            for (int chip = 0; chip < converters.size(); chip++) {
                converters.get(chip).verifyRegisters();
            }
        }
        return sound && number != FrameClock.TAKEN ? stitcher.add(number, frame, leadOff, sink) : 0;
    }

    void close() {
        dataReady.close();
        for (Converter converter : converters) {
            try {
                if (converting && !context.isShutdown()) {
                    converter.stop();
                }
            } catch (IOException | Pi4JException unreachable) {
                // The next connection resets the chip.
            } finally {
                converter.close();
            }
        }
    }
}
