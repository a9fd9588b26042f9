package org.ictal.rig.pi;

import java.util.concurrent.atomic.AtomicInteger;

/** Ways in which Pi4J 2.8 and the bus let a driver down. May be sprung from any thread. */
public final class Traps {
    final AtomicInteger stillbornWatchers = new AtomicInteger();
    final AtomicInteger watcherGeneration = new AtomicInteger();
    final AtomicInteger lostEvents = new AtomicInteger();
    final AtomicInteger failedTransfers = new AtomicInteger();
    volatile boolean spiMissing;
    volatile boolean hatRemoved;

    Traps() {}

    /** The next inputs to be created never deliver an event. Their level can still be read. */
    public void watchersNeverStart(int inputs) {
        stillbornWatchers.set(inputs);
    }

    /** Every input that exists now stops delivering events, without a word. */
    public void killWatchers() {
        watcherGeneration.incrementAndGet();
    }

    /** The next edges go unreported, as when the kernel's queue overflows. */
    public void loseEdges(int count) {
        lostEvents.set(count);
    }

    /** The next transfers clock nothing and return -1; {@code write} returns 0. */
    public void failTransfers(int count) {
        failedTransfers.set(count);
    }

    /** Opening an SPI device throws, as when SPI is not enabled. */
    public void spiMissing(boolean missing) {
        spiMissing = missing;
    }

    /** The board is off the header: zeros on the bus and no DRDY. It comes back in its reset state. */
    public void hatRemoved(boolean removed) {
        hatRemoved = removed;
    }

    static boolean spend(AtomicInteger count) {
        return count.get() > 0 && count.getAndDecrement() > 0;
    }
}
