package org.ictal.rig.pi;

import com.pi4j.io.spi.Spi;
import com.pi4j.io.spi.SpiBase;
import com.pi4j.io.spi.SpiConfig;
import com.pi4j.io.spi.SpiMode;
import com.pi4j.io.spi.SpiProviderBase;
import java.util.Arrays;

/** An SPI device with the return values of the linuxfs provider, whose isOpen is never true. */
final class EmulatedSpi extends SpiBase {
    /** Makes them for Pi4J. */
    static final class Provider extends SpiProviderBase {
        private final EmulatedPi pi;

        Provider(EmulatedPi pi) {
            super("linuxfs-spi", "Emulated SPI");
            this.pi = pi;
        }

        @Override
        public Spi create(SpiConfig config) {
            if (pi.traps().spiMissing || config.bus().getBus() != 0) {
                throw new IllegalStateException("Failed to open SPI device /dev/spidev"
                        + config.bus().getBus() + "." + config.chipSelect().getChipSelect());
            }
            if (config.flags() != null) {
                throw new com.pi4j.io.exception.IOException("The linuxfs provider takes no SPI flags");
            }
            EmulatedSpi spi = new EmulatedSpi(this, config, pi);
            spi.open();
            context.registry().add(spi);
            return spi;
        }
    }

    /** Read once, because Pi4J's getters allocate and tests weigh what a driver allocates. */
    record Wiring(SpiMode mode, boolean lsbFirst, int chipSelect, int speedHz) {
        Wiring(SpiConfig config) {
            this(
                    config.mode(),
                    config.readLsbFirst() != 0 || config.writeLsbFirst() != 0,
                    config.chipSelect().getChipSelect(),
                    config.baud());
        }
    }

    private final EmulatedPi pi;
    private final Wiring wiring;
    private volatile boolean closed;

    private EmulatedSpi(Provider provider, SpiConfig config, EmulatedPi pi) {
        super(provider, config);
        wiring = new Wiring(config);
        this.pi = pi;
    }

    @Override
    public void close() {
        closed = true;
    }

    @Override
    public int transfer(byte[] write, int writeOffset, byte[] read, int readOffset, int length) {
        if (closed || Traps.spend(pi.traps().failedTransfers)) {
            return -1;
        }
        System.arraycopy(write, writeOffset, read, readOffset, length);
        pi.transfer(wiring, read, readOffset, length);
        return length;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) == 1 ? one[0] : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) {
        Arrays.fill(buffer, offset, offset + length, (byte) 0);
        return transfer(buffer, offset, buffer, offset, length);
    }

    @Override
    public int write(byte value) {
        return write(new byte[] {value}, 0, 1);
    }

    @Override
    public int write(byte[] data, int offset, int length) {
        return Math.max(0, transfer(data, offset, new byte[length], 0, length));
    }
}
