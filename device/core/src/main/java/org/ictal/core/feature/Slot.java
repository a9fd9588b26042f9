package org.ictal.core.feature;

/** Where a family puts one measure. Setting one that nobody wants does nothing. */
final class Slot {
    private final FamilyContext context;
    private final int offset;
    private final int cells;

    Slot(FamilyContext context, int offset, int cells) {
        this.context = context;
        this.offset = offset;
        this.cells = cells;
    }

    static boolean anyWanted(Slot... slots) {
        for (Slot slot : slots) {
            if (slot.wanted()) {
                return true;
            }
        }
        return false;
    }

    boolean wanted() {
        return cells > 0;
    }

    void set(float value) {
        set(0, 0, value);
    }

    void set(int channel, float value) {
        set(channel, 0, value);
    }

    /** The last guard of the baseline: a value that is not finite is stored as zero. */
    void set(int channel, int cell, float value) {
        if (wanted()) {
            context.values()[offset + channel * cells + cell] = Float.isFinite(value) ? value : 0;
        }
    }
}
