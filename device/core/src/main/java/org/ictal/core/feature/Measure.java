package org.ictal.core.feature;

/**
 * Where a measure lies among a window's values.
 *
 * @param perChannel whether each channel has its own, or the head has one
 * @param cells values for each channel, such as spectral lines; pooling takes the largest
 */
public record Measure(String name, int offset, boolean perChannel, int cells) {
    int index(int channel, int cell) {
        return offset + channel * cells + cell;
    }

    public String family() {
        return familyOf(name);
    }

    static String familyOf(String measureName) {
        int dot = measureName.indexOf('.');
        return dot < 0 ? measureName : measureName.substring(0, dot);
    }
}
