package org.ictal.firmware.amplifier.ads1299;

import java.io.IOException;
import java.util.Arrays;
import java.util.Locale;
import org.ictal.firmware.amplifier.Counts;
import org.ictal.firmware.amplifier.MonotonicClock;

/**
 * One ADS1299, spoken to in its own commands.
 *
 * <p>Frames are fetched with RDATA, never in the continuous mode. There a read that meets the next
 * conversion is corrupted without a sign, and Linux cannot promise to be on time. It also leaves the
 * registers readable while the chip runs.
 */
final class Converter {
    private static final int RESET = 0x06;
    private static final int START = 0x08;
    private static final int STOP = 0x0A;
    private static final int SDATAC = 0x11;
    private static final int RDATA = 0x12;
    private static final int RREG = 0x20;
    private static final int WREG = 0x40;
    private static final int REGISTER_HEADER_BYTES = 2;

    /** The datasheet asks for 18 cycles, 8.8 microseconds. */
    private static final long RESET_NS = 100_000;
    /** The top three bits of the ID are the chip's revision. */
    private static final int MODEL_BITS = 0x1F;

    private static final int EIGHT_CHANNEL_ADS1299 = 0x1E;
    private static final int FRAME_OFFSET = 1;
    private static final int RDATA_BYTES = FRAME_OFFSET + Frames.BYTES;
    /** Half a second. */
    private static final int MOST_UNUSABLE_FRAMES = 125;

    private final ChipPort port;
    private final Registers registers;
    private final MonotonicClock clock;
    private final byte[] sent = new byte[RDATA_BYTES];
    private final byte[] received = new byte[RDATA_BYTES];
    private final byte[] frame = new byte[Frames.BYTES];
    private int garbledFrames;
    private int frozenFrames;

    Converter(ChipPort port, Registers registers, MonotonicClock clock) {
        this.port = port;
        this.registers = registers;
        this.clock = clock;
    }

    /** Resets and identifies the chip, and switches on its reference, which then needs time to settle. */
    void reset() throws IOException {
        command(SDATAC);
        command(RESET);
        clock.sleep(RESET_NS);
        command(SDATAC);
        readRegisters();
        if ((register(Registers.ID) & MODEL_BITS) != EIGHT_CHANNEL_ADS1299) {
            throw new IOException("no 8-channel ADS1299 answers on " + port.device() + ": its ID reads "
                    + hex(register(Registers.ID)) + ". Check that the board is seated and has power.");
        }
        writeRegisters(Registers.CONFIG3, Registers.CONFIG3);
    }

    void configure() throws IOException {
        writeRegisters(Registers.CONFIG1, Registers.LOFF_FLIP);
        writeRegisters(Registers.MISC1, Registers.CONFIG4);
        verifyRegisters();
    }

    /** Finds a chip that has reset itself, after which it would give plausible frames of nothing. */
    void verifyRegisters() throws IOException {
        if (firstWrongRegister() < 0) {
            return;
        }
        // Once may have been noise on the bus.
        int address = firstWrongRegister();
        if (address >= 0) {
            throw new IOException("the ADS1299 on " + port.device() + " does not keep its settings: register "
                    + hex((byte) address) + " reads " + hex(register(address)) + ", not "
                    + hex(registers.value(address)) + ". Check the battery, or lower the SPI speed.");
        }
    }

    void start() throws IOException {
        command(START);
    }

    /** A chip that has reset itself is back in the continuous mode, and takes no other command first. */
    void stop() throws IOException {
        command(SDATAC);
        command(STOP);
    }

    /** Fetches the latest conversion; false if it came garbled. */
    boolean read() throws IOException {
        prepare(RDATA);
        port.exchange(sent, received, RDATA_BYTES);
        boolean repeated = Arrays.equals(received, FRAME_OFFSET, RDATA_BYTES, frame, 0, Frames.BYTES);
        System.arraycopy(received, FRAME_OFFSET, frame, 0, Frames.BYTES);
        boolean sound = Frames.hasStatusMark(frame);
        garbledFrames = sound ? 0 : garbledFrames + 1;
        // A running converter always has some noise, unless it is clipping.
        frozenFrames = repeated && !Frames.isClipping(frame) ? frozenFrames + 1 : 0;
        if (garbledFrames > MOST_UNUSABLE_FRAMES) {
            throw new IOException("the ADS1299 on " + port.device() + " sends garbled frames. Check that the board"
                    + " is seated and has power, or lower the SPI speed.");
        }
        if (frozenFrames > MOST_UNUSABLE_FRAMES) {
            throw new IOException("the ADS1299 on " + port.device() + " has stopped converting. Check the battery.");
        }
        return sound;
    }

    /** Writes the frame just read from {@code firstChannel} on, and returns its lead-off bits in the same places. */
    long decode(double fullScaleMicrovolts, float[] microvolts, int firstChannel) {
        int channels = Math.min(Counts.CHANNELS_PER_CHIP, microvolts.length - firstChannel);
        for (int channel = 0; channel < channels; channel++) {
            microvolts[firstChannel + channel] = Frames.microvolts(frame, channel, fullScaleMicrovolts);
        }
        return (long) (Frames.leadOff(frame) & registers.sensedChannels()) << firstChannel;
    }

    void close() {
        port.close();
    }

    private int firstWrongRegister() throws IOException {
        readRegisters();
        for (int address = 0; address < Registers.COUNT; address++) {
            if (!registers.agrees(address, register(address))) {
                return address;
            }
        }
        return -1;
    }

    private void readRegisters() throws IOException {
        prepare(RREG);
        sent[1] = Registers.COUNT - 1;
        port.exchange(sent, received, REGISTER_HEADER_BYTES + Registers.COUNT);
    }

    private byte register(int address) {
        return received[REGISTER_HEADER_BYTES + address];
    }

    private void writeRegisters(int first, int last) throws IOException {
        prepare(WREG + first);
        sent[1] = (byte) (last - first);
        int length = REGISTER_HEADER_BYTES;
        for (int address = first; address <= last; address++) {
            sent[length++] = registers.value(address);
        }
        port.exchange(sent, received, length);
    }

    private void command(int opcode) throws IOException {
        prepare(opcode);
        port.exchange(sent, received, 1);
    }

    /** The chip decodes what it is sent even while it is being read, so the rest must be zero. */
    private void prepare(int opcode) {
        Arrays.fill(sent, (byte) 0);
        sent[0] = (byte) opcode;
    }

    private static String hex(byte value) {
        return String.format(Locale.ROOT, "0x%02X", value);
    }
}
