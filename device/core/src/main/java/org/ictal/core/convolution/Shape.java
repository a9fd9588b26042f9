package org.ictal.core.convolution;

import org.ictal.core.Require;

/** A stack of images. A signal is an image of one row, with a plane for each channel. */
public record Shape(int planes, int rows, int columns) {
    public static final int LONGEST_SIDE = 0xFFFF;

    private static final int MOST_VALUES = 1 << 24;

    public Shape {
        Require.inRange("the number of planes", planes, 1, LONGEST_SIDE);
        Require.inRange("the number of rows", rows, 1, LONGEST_SIDE);
        Require.inRange("the number of columns", columns, 1, LONGEST_SIDE);
        Require.inRange("the number of values in a layer", (double) planes * rows * columns, 1, MOST_VALUES);
    }

    public int positions() {
        return rows * columns;
    }

    public int size() {
        return planes * positions();
    }

    @Override
    public String toString() {
        return planes + "x" + (rows == 1 ? "" : rows + "x") + columns;
    }
}
