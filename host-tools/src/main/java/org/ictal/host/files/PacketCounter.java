package org.ictal.host.files;

/**
 * How an OpenBCI board numbers its packets.
 *
 * @param step how far the counter moves from one packet to the next
 */
record PacketCounter(int modulus, int step, int samplesPerPacket) {
    private static final int BYTE = 256;
    private static final int GANGLION_PACKETS = 100;
    private static final int GANGLION_SAMPLES = 201;
    private static final int GANGLION_CHANNELS = 4;

    /**
     * A Cyton counts 0 to 255, in twos with a Daisy. A Ganglion numbers pairs of samples in a cycle of
     * 100, or in old files single samples from 0 to 200.
     */
    static PacketCounter learn(long[] counts, int channels) {
        int[] steps = new int[3];
        long highest = 0;
        for (int index = 1; index < counts.length; index++) {
            long step = counts[index] - counts[index - 1];
            if (step >= 0 && step < steps.length) {
                steps[(int) step]++;
            }
            highest = Math.max(highest, counts[index]);
        }
        if (channels == GANGLION_CHANNELS && highest < GANGLION_SAMPLES) {
            return 2 * steps[0] > steps[1]
                    ? new PacketCounter(GANGLION_PACKETS, 1, 2)
                    : new PacketCounter(GANGLION_SAMPLES, 1, 1);
        }
        return new PacketCounter(BYTE, steps[2] > steps[1] ? 2 : 1, 1);
    }

    /** Whole laps of the counter do not show. Some exports count on past 255. */
    long samplesLost(long previous, long current) {
        long moved =
                Math.max(previous, current) >= BYTE ? current - previous : Math.floorMod(current - previous, modulus);
        return Math.max(0, moved / step - 1) * samplesPerPacket;
    }
}
