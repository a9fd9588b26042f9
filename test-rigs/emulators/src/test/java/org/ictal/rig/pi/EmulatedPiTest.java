package org.ictal.rig.pi;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.pi4j.context.Context;
import com.pi4j.io.gpio.digital.DigitalInput;
import com.pi4j.io.gpio.digital.DigitalOutput;
import com.pi4j.io.gpio.digital.DigitalState;
import com.pi4j.io.gpio.digital.PullResistance;
import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiMode;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.ictal.rig.ads1299.DatasheetViolation;
import org.ictal.rig.analog.Inputs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulatedPiTest {
    private static final long MILLI = 1_000_000;
    /** Steps are hexadecimal transfers, or waits in microseconds after a plus sign. */
    private static final String AWAKE = "+128000 06 +9 11";

    private static final String READY = AWAKE + " 4300E0 +150000 550020 45076060606060606060";
    private static final String RUNNING = READY + " 08 10";
    private static final Inputs STAIRS = (rateHz, microvolts) -> {
        for (int input = 0; input < microvolts.length; input++) {
            microvolts[input] = 100 * (input + 1);
        }
        return true;
    };

    private EmulatedPi pi = EmulatedPi.onOwnClock(Hat.PIEEG_16, STAIRS);
    private Context context = pi.newContext();

    @AfterEach
    void shutDown() {
        context.shutdown();
    }

    private Spi spi(int channel, SpiMode mode, int hertz) {
        return context.create(Spi.newConfigBuilder(context)
                .id("spi" + channel)
                .address(channel)
                .mode(mode)
                .baud(hertz)
                .provider("linuxfs-spi")
                .build());
    }

    private Spi spi() {
        return spi(0, SpiMode.MODE_1, 1_000_000);
    }

    private byte[] run(Spi spi, String script) {
        byte[] last = {};
        for (String step : script.split(" ", -1)) {
            if (step.startsWith("+")) {
                pi.sleep(1000 * Long.parseLong(step));
            } else {
                last = step.equals("frame") ? new byte[27] : HexFormat.of().parseHex(step);
                assertThat(spi.transfer(last)).isEqualTo(last.length);
            }
        }
        return last;
    }

    private static int word(byte[] frame, int index) {
        return new BigInteger(frame, 3 * index, 3).intValue();
    }

    private List<Long> fallingEdges(int bcm, long debounceMicros) {
        List<Long> times = new CopyOnWriteArrayList<>();
        DigitalInput input = context.create(DigitalInput.newConfigBuilder(context)
                .address(bcm)
                .pull(PullResistance.PULL_UP)
                .debounce(debounceMicros)
                .build());
        input.addListener(event -> {
            if (event.state().isLow()) {
                times.add(pi.nanoTime());
            }
        });
        return times;
    }

    @Test
    void holdsTheResetValues() {
        byte[] reply = run(spi(), AWAKE + " 2017" + "00".repeat(24));
        assertThat(HexFormat.of().formatHex(Arrays.copyOfRange(reply, 2, 26)))
                .isEqualTo("3e96c06000" + "61".repeat(8) + "00".repeat(7) + "0f000000");
    }

    @ParameterizedTest
    @CsvSource({
        "+127000 06, 128 ms",
        "+128000 06 11, 18 tCLK",
        "+128000 11 410096, no RESET",
        "+128000 06 +9 200000, RDATAC mode",
        AWAKE + " 410086, reserved bits",
        AWAKE + " 440013, reserved bits",
        AWAKE + " 410097, forbidden",
        AWAKE + " 450070, forbidden",
        AWAKE + " 40003E, read-only",
        AWAKE + " 37010000, no register 0x18",
        AWAKE + " 4100, middle of a register command",
        AWAKE + " FF, not an opcode",
        AWAKE + " 04 08, standby",
        AWAKE + " 08, reference off",
        AWAKE + " 4300E0 +149000 08, 150 ms",
        RUNNING + " +19900 frame, before the next DRDY"
    })
    void failsOnEachViolation(String script, String rule) {
        Spi spi = spi();
        assertThatThrownBy(() -> run(spi, script))
                .isInstanceOf(DatasheetViolation.class)
                .hasMessageContaining(rule);
        assertThatThrownBy(pi::close).hasMessageContaining(rule);
    }

    @ParameterizedTest
    @CsvSource({"MODE_0, 1000000, mode 1", "MODE_1, 4200000, 4 MHz", "MODE_1, 21000000, 20 MHz"})
    void failsOnAWrongBus(SpiMode mode, int hertz, String rule) {
        assertThatThrownBy(() -> run(spi(0, mode, hertz), READY)).hasMessageContaining(rule);
    }

    @Test
    void settlesFor16MillisecondsThenPulsesEvery4EvenUnread() {
        List<Long> edges = fallingEdges(26, 0);
        run(spi(0, SpiMode.MODE_1, 4_000_000), READY + " 08");
        long started = pi.nanoTime();
        pi.sleep(25 * MILLI);
        assertThat(edges).hasSize(3);
        assertThat(edges.get(0) - started).isCloseTo(16 * MILLI, within(10_000L));
        assertThat(edges.get(2) - edges.get(1)).isEqualTo(4 * MILLI);
    }

    @Test
    void convertsElectrodesTheTestSignalAndAShort() {
        byte[] frame = run(spi(), READY + " 4200D0 460300650561 540080 08 10 +30000 frame");
        assertThat(frame).startsWith(0xC0, 0x00, 0x08);
        assertThat(word(frame, 1)).isEqualTo(4474);
        assertThat(word(frame, 2)).isEqualTo(373);
        assertThat(word(frame, 3)).isCloseTo(83_886, within(40));
        assertThat(word(frame, 4)).isCloseTo(3495, within(15));
        assertThat(word(frame, 5)).isCloseTo(0, within(40));
    }

    @Test
    void reportsLeadOffOnlyOnceItIsEnabled() {
        pi.defects().electrodeOff(4, true);
        Spi spi = spi();
        byte[] frame = run(spi, RUNNING + " +17000 frame");
        assertThat(frame).startsWith(0xC0, 0, 0);
        assertThat(word(frame, 5)).isEqualTo(0x7FFFFF);
        assertThat(run(spi, "11 4F00FF 570002 10 +4000 frame")).startsWith(0xC1, 0, 0);
    }

    @Test
    void selectsTheSecondChipByPinAndRaisesBothReadyLines() {
        Spi first = spi();
        Spi second = spi(1, SpiMode.MODE_1, 1_000_000);
        DigitalOutput select = context.create(DigitalOutput.newConfigBuilder(context)
                .address(19)
                .initial(DigitalState.HIGH)
                .build());
        run(first, RUNNING);
        select.low();
        run(second, RUNNING + " +16500");
        assertThat(pi.pin(26).isHigh()).isFalse();
        assertThat(word(run(second, "frame"), 1)).isEqualTo(40_265);
        assertThat(pi.pin(26).isHigh()).isTrue();
        assertThatThrownBy(() -> run(first, "frame")).hasMessageContaining("two chips");
    }

    @Test
    void theDefaultDebounceSwallowsEveryEdge() {
        List<Long> edges = fallingEdges(26, DigitalInput.DEFAULT_DEBOUNCE);
        run(spi(), RUNNING + " +1000000");
        assertThat(pi.chip(0).conversions()).isGreaterThan(240);
        assertThat(edges).isEmpty();
    }

    @Test
    void aDeadWatcherIsSilentWhileTheLevelStillChanges() {
        List<Long> edges = fallingEdges(26, 0);
        Spi spi = spi();
        run(spi, RUNNING + " +17000 frame");
        pi.traps().killWatchers();
        pi.sleep(20 * MILLI);
        assertThat(edges).hasSize(1);
        assertThat(pi.pin(26).isHigh()).isFalse();
        pi.traps().failTransfers(1);
        assertThat(spi.transfer(new byte[27])).isEqualTo(-1);
        pi.chip(0).corruptFrames(1);
        assertThat(run(spi, "frame")).startsWith(0x60);
    }

    @Test
    void debouncesAButtonAndRecordsABuzzer() {
        List<Long> presses = fallingEdges(17, 10_000);
        DigitalOutput buzzer = context.dout().create(18);
        for (boolean level : new boolean[] {false, true, false}) {
            pi.pin(17).drive(level);
            buzzer.setState(!level);
            pi.sleep(MILLI);
        }
        pi.sleep(50 * MILLI);
        assertThat(presses).containsExactly(12 * MILLI);
        assertThat(pi.pin(18).edges())
                .containsExactly(new Pin.Edge(0, true), new Pin.Edge(MILLI, false), new Pin.Edge(2 * MILLI, true));
    }

    @Test
    @Timeout(120)
    void deliversEdgesInRealTime() throws InterruptedException {
        context.shutdown();
        pi = EmulatedPi.inRealTime(Hat.PIEEG_8, STAIRS);
        context = pi.newContext();
        List<Long> edges = fallingEdges(26, 0);
        run(spi(), RUNNING);
        while (edges.size() < 5) {
            Thread.sleep(10);
        }
        assertThat(pi.chip(0).conversions()).isGreaterThanOrEqualTo(5);
        pi.close();
    }
}
