package org.ictal.firmware.amplifier.ads1299;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.context.Context;
import com.pi4j.io.spi.Spi;
import java.io.IOException;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ictal.firmware.amplifier.Allocation;
import org.ictal.firmware.amplifier.BenchSources;
import org.ictal.firmware.amplifier.Collected;
import org.ictal.firmware.amplifier.InputSource;
import org.ictal.firmware.amplifier.MonotonicClock;
import org.ictal.firmware.amplifier.Ramps;
import org.ictal.rig.pi.EmulatedPi;
import org.ictal.rig.pi.Hat;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Through Pi4J, against chips that fail the test on any breach of their datasheet. */
class Ads1299Test {
    private static final Ads1299Settings PIEEG_8 = Ads1299Settings.preset("pieeg8");
    private static final Ads1299Settings PIEEG_16 = Ads1299Settings.preset("pieeg16");
    private static final double EXACT = 0.05;

    private final EmulatedPi pi = EmulatedPi.onOwnClock(Hat.PIEEG_16, new Ramps());
    private final Context context = pi.newContext();
    private final Collected frames = new Collected();
    private int waits;

    private final MonotonicClock clock = new MonotonicClock() {
        @Override
        public long nowNs() {
            return pi.nanoTime();
        }

        @Override
        public void park(long durationNs) {
            waits++;
            pi.sleepUntilEvent(durationNs);
        }

        @Override
        public void sleep(long durationNs) {
            pi.sleep(durationNs);
        }
    };

    private record Fault(String cause, Consumer<EmulatedPi> inject) {}

    @AfterEach
    void noRuleWasBroken() {
        context.shutdown();
        pi.close();
    }

    private Ads1299 driver(Ads1299Settings settings, int channels, InputSource source) {
        return new Ads1299(context, settings, Collected.labels(channels), source, clock);
    }

    private Ads1299 connect(Ads1299Settings settings, int channels) throws IOException {
        Ads1299 driver = driver(settings, channels, InputSource.ELECTRODES);
        driver.connect();
        return driver;
    }

    @ParameterizedTest
    @CsvSource({"8, 24, 4000000", "3, 1, 250000", "16, 12, 2000000", "11, 6, 250000", "16, 2, 4000000"})
    void readsEveryFrameInMicrovolts(int channels, int gain, int speedHz) throws IOException {
        try (Ads1299 driver = connect(PIEEG_16.withGain(gain).withSpeedHz(speedHz), channels)) {
            frames.take(driver, 1000);

            assertThat(driver.format().fullScaleMicrovolts()).isEqualTo(4.5e6 / gain);
            assertThat(Ramps.sampleIn(frames.get(0), 0)).isCloseTo(1, within(0.1));
            // The emulator's second chip repeats the sample that the first took last.
            assertThat(Ramps.sampleIn(frames.get(0), channels - 1)).isCloseTo(channels > 8 ? 0 : 1, within(0.1));
            assertThat(Ramps.worstShift(frames, 1)).isLessThan(0.2);
            assertThat(frames.lostFrames()).isEmpty();
            assertThat(pi.chip(1).isConverting()).isEqualTo(channels > 8);
        }
        assertThat(pi.chip(0).isConverting()).isFalse();
        assertThat(pi.chip(1).isConverting()).isFalse();
    }

    @Test
    void waitsForEdgesWhileTheyComeAndLosesNothingWhenTheWatcherDies() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 16);
        frames.take(driver, 1000);
        double withEdges = (double) waits / frames.size();
        pi.traps().loseEdges(7);
        frames.take(driver, 100);
        pi.traps().killWatchers();
        waits = 0;
        frames.take(driver, 1000);

        // The emulator also ends a wait for the rising edge, which a real wait would sleep through.
        assertThat(withEdges).isLessThan(2.1);
        assertThat(waits).isLessThan(3200);
        assertThat(frames.lostFrames()).isEmpty();
        assertThat(Ramps.worstShift(frames, 1)).isLessThan(EXACT);
    }

    @ParameterizedTest
    @CsvSource({"0.975, 0", "1, 0", "1.025, 0", "0.975, 1", "1, 1", "1.025, 1"})
    void findsMissedFramesByTheClockWhateverTheOscillatorAndTheWatcher(double clockRatio, int deadWatchers)
            throws IOException {
        pi.defects().clock(clockRatio);
        pi.traps().watchersNeverStart(deadWatchers);
        Ads1299 driver = connect(PIEEG_8.withSpeedHz(1_000_000), 8);
        frames.take(driver, 2000);
        assertThat(frames.lostFrames()).isEmpty();

        for (int stallMs : new int[] {3, 6, 9, 14, 50, 333, 1000}) {
            pi.sleep(stallMs * 1_000_000L);
            frames.take(driver, 300);

            int last = frames.size() - 1;
            assertThat(Ramps.sampleIn(frames.get(last), 0)).isCloseTo(last + 1, within(EXACT));
        }
        assertThat(Ramps.worstShift(frames, 1)).isLessThan(1 + EXACT);
        assertThat(frames.lostFrames()).hasSizeBetween(330, 365);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.995, 1.005})
    void keepsASecondChipWithItsOwnOscillatorWithinASample(double clockRatio) throws IOException {
        pi.chip(1).clockRatio(clockRatio);

        frames.take(connect(PIEEG_16, 16), 2000);

        assertThat(frames.lostFrames()).isEmpty();
        for (int frame = 0; frame < frames.size(); frame++) {
            assertThat(Ramps.sampleIn(frames.get(frame), 8))
                    .isCloseTo(Ramps.sampleIn(frames.get(frame), 0), within(1 + EXACT));
        }
    }

    @Test
    void reportsElectrodesThatAreOff() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 12);
        pi.defects().electrodeOff(2, true);
        pi.defects().electrodeOff(9, true);
        pi.defects().electrodeOff(14, true);

        assertThat(frames.take(driver, 10).latestLeadOff()).isEqualTo(0b10_0000_0100);

        pi.defects().electrodeOff(2, false);

        assertThat(frames.take(driver, 10).latestLeadOff()).isEqualTo(0b10_0000_0000);
    }

    @Test
    void aBoardThatIsNotWornIsRailedButNotBroken() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 8);
        for (int channel = 0; channel < 8; channel++) {
            pi.defects().electrodeOff(channel, true);
        }

        assertThat(frames.take(driver, 1000).latestLeadOff()).isEqualTo(0xFF);
    }

    @Test
    void bridgesFramesWithABadStatusWord() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 16);
        int before = frames.take(driver, 100).size();
        pi.chip(1).corruptFrames(3);
        frames.take(driver, 100);

        assertThat(frames.lostFrames()).containsExactly(before, before + 1, before + 2);
        assertThat(Ramps.worstShift(frames, 1)).isLessThan(EXACT);
    }

    @ParameterizedTest
    @EnumSource(names = {"TEST_SIGNAL", "SHORTED"})
    void selectsTheChipsOwnSourcesAfterAnotherDriverHasHadThePins(InputSource source) throws IOException {
        connect(PIEEG_16, 16).close();
        Ads1299 driver = driver(PIEEG_16, 16, source);
        driver.connect();

        BenchSources.assertEveryChannelHolds(source, frames.take(driver, 1100));
    }

    static Stream<Fault> faultsAtStart() {
        return Stream.of(
                new Fault("dtparam=spi=on", pi -> pi.traps().spiMissing(true)),
                new Fault("its ID reads 0x00", pi -> pi.traps().hatRemoved(true)),
                new Fault("spidev0.1: its ID reads 0x3C", pi -> pi.chip(1).id(0x3C)),
                new Fault("register 0x06 reads 0x61, not 0x50", pi -> pi.chip(0).stickRegister(6)),
                new Fault("transfer on /dev/spidev0.0 failed", pi -> pi.traps().failTransfers(1)));
    }

    @ParameterizedTest
    @MethodSource("faultsAtStart")
    void refusesToStartAndSaysWhy(Fault fault) {
        fault.inject().accept(pi);

        assertThatIOException().isThrownBy(() -> connect(PIEEG_16, 16)).withMessageContaining(fault.cause());
        assertThat(context.registry().all().keySet()).noneMatch(id -> id.contains("spi"));
    }

    @Test
    void acceptsAnotherRevisionOfTheChip() throws IOException {
        pi.chip(0).id(0x1E);

        assertThat(frames.take(connect(PIEEG_16, 8), 10).lostFrames()).isEmpty();
    }

    @Test
    void namesAWrongDataReadyPin() {
        Ads1299Settings wrongPin = new Ads1299Settings(0, PIEEG_16.chips(), 5, 12, 1_000_000);

        assertThatIOException().isThrownBy(() -> connect(wrongPin, 8)).withMessageContaining("GPIO 5, never falls");

        pi.pin(5).drive(false);

        assertThatIOException()
                .isThrownBy(() -> frames.take(connect(wrongPin, 8), 200))
                .withMessageContaining("GPIO 5, is stuck low");
    }

    static Stream<Fault> faultsWhileRunning() {
        return Stream.of(
                new Fault("garbled frames", pi -> pi.chip(0).corruptFrames(126)),
                new Fault("spidev0.1 has stopped converting", pi -> pi.chip(1).clockRatio(0.001)),
                new Fault("failed", pi -> pi.traps().failTransfers(1)));
    }

    @ParameterizedTest
    @MethodSource("faultsWhileRunning")
    void failsWithinASecondAndRecovers(Fault fault) throws IOException {
        Ads1299 driver = connect(PIEEG_16, 16);
        fault.inject().accept(pi);
        long startNs = pi.nanoTime();

        assertThatIOException().isThrownBy(() -> frames.take(driver, 1000)).withMessageContaining(fault.cause());
        assertThat(pi.nanoTime() - startNs).isLessThan(1_100_000_000L);

        pi.chip(1).clockRatio(1);
        driver.connect();

        assertThat(Ramps.worstShift(new Collected().take(driver, 300), 1)).isLessThan(EXACT);
    }

    @Test
    void noticesARegisterThatChangesWhileRunning() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 8);
        Spi spi = context.io("ads1299-spi-0");
        spi.write(new byte[] {0x45, 0, 0x51}); // Shorts channel 1.

        assertThatIOException()
                .isThrownBy(() -> frames.take(driver, 251))
                .withMessageContaining("register 0x05 reads 0x51, not 0x50");
    }

    @Test
    void aBoardThatLosesPowerIsSilentUntilConnectedAgain() throws IOException {
        Ads1299 driver = connect(PIEEG_16, 16);
        frames.take(driver, 10);
        pi.chip(0).brownOut();
        long startNs = pi.nanoTime();

        assertThat(driver.poll(frames)).isZero();
        assertThat(pi.nanoTime() - startNs).isLessThan(500_000_000L);

        driver.connect();

        assertThat(Ramps.worstShift(new Collected().take(driver, 300), 1)).isLessThan(EXACT);
    }

    @Test
    void runsOnTheSystemClockWithEdgesFromAnotherThread() throws IOException {
        try (EmulatedPi live = EmulatedPi.inRealTime(Hat.PIEEG_16, new Ramps())) {
            Context liveContext = live.newContext();
            try (Ads1299 driver = new Ads1299(liveContext, PIEEG_16, Collected.labels(16))) {
                driver.connect();
                frames.take(driver, 250);
            } finally {
                liveContext.shutdown();
            }
        }

        // A busy machine may miss any number of frames, but none may come twice or out of order.
        assertThat(IntStream.range(0, frames.size())
                        .filter(frame -> !frames.lostFrames().contains(frame))
                        .mapToLong(frame -> Math.round(Ramps.sampleIn(frames.get(frame), 0))))
                .hasSizeGreaterThan(1)
                .isSorted()
                .doesNotHaveDuplicates();
    }

    @Test
    void allocatesNothingForAFrame() throws IOException {
        // Pi4J makes an event for each edge and each change of a select pin, so this has neither.
        pi.traps().watchersNeverStart(1);

        double bytesPerFrame = Allocation.ofPollingBytes(connect(PIEEG_8, 8), 2000) / 2000.0;

        // The smallest object takes 16 bytes. The margin is for reading the registers once a second.
        assertThat(bytesPerFrame).isLessThan(2);
    }
}
