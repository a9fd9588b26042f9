package org.ictal.core;

/**
 * Hands out an engine's buffers and counts them, so that a model's memory need is a measured number
 * and an oversized one is refused before it is allocated. Counts array contents, not object headers.
 */
public final class Arena {
    /** A third of the firmware's heap, which must hold two engines while a model is replaced. */
    public static final long ENGINE_LIMIT_BYTES = 8L << 20;

    private final long limitBytes;
    private long usedBytes;

    private Arena(long limitBytes) {
        this.limitBytes = limitBytes;
    }

    public static Arena forDevice() {
        return new Arena(ENGINE_LIMIT_BYTES);
    }

    public static Arena unlimited() {
        return new Arena(Long.MAX_VALUE);
    }

    public long usedBytes() {
        return usedBytes;
    }

    public byte[] bytes(int length) {
        claim(length);
        return new byte[length];
    }

    public int[] ints(int length) {
        claim((long) length * Integer.BYTES);
        return new int[length];
    }

    public long[] longs(int length) {
        claim((long) length * Long.BYTES);
        return new long[length];
    }

    public float[] floats(int length) {
        claim((long) length * Float.BYTES);
        return new float[length];
    }

    public float[][] floats(int rows, int columns) {
        claim((long) rows * columns * Float.BYTES);
        return new float[rows][columns];
    }

    public double[] doubles(int length) {
        claim((long) length * Double.BYTES);
        return new double[length];
    }

    public double[][] doubles(int rows, int columns) {
        claim((long) rows * columns * Double.BYTES);
        return new double[rows][columns];
    }

    private void claim(long bytes) {
        usedBytes += bytes;
        if (usedBytes > limitBytes) {
            throw new IctalException("the model needs more than the " + (limitBytes >> 10)
                    + " KiB of working memory that the engine may use. Train it with fewer channels, bands or"
                    + " features, or a shorter window.");
        }
    }
}
