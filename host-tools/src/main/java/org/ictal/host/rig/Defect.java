package org.ictal.host.rig;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.ictal.core.IctalException;
import org.ictal.core.Require;
import org.ictal.rig.analog.Defects;
import org.ictal.rig.cyton.CytonBoard;

/** A defect of an emulated amplifier as a user writes it, such as {@code gain:3:1.1}. Channels count from 1. */
public record Defect(Kind kind, List<Integer> channels, double size) {
    private static final double LARGEST = 1e6;

    /** Each takes so many channels and then, if it has a usual size, another size in its place. */
    public enum Kind {
        GAIN(1, 1.1, "gain:CH[:RATIO]"),
        DEAD(1, Double.NaN, "dead:CH"),
        NOISY(1, 5, "noisy:CH[:UV_RMS]"),
        OFFSET(1, 5000, "offset:CH[:UV]"),
        OFF(1, Double.NaN, "off:CH"),
        SWAP(2, Double.NaN, "swap:CH:CH"),
        INVERT(1, Double.NaN, "invert:CH"),
        CROSSTALK(2, 0.02, "crosstalk:FROM:INTO[:RATIO]"),
        CLIP(1, 850, "clip:CH[:UV]"),
        LOWPASS(1, 30, "lowpass:CH[:HZ]"),
        CLOCK(0, 0.98, "clock[:RATIO]"),
        LOSS(0, 0.03, "loss[:SHARE]");

        private final int channels;
        private final double usualSize;
        private final String form;

        Kind(int channels, double usualSize, String form) {
            this.channels = channels;
            this.usualSize = usualSize;
            this.form = form;
        }
    }

    public Defect {
        channels = List.copyOf(channels);
    }

    public static Defect parse(String text) {
        String[] parts = text.toUpperCase(Locale.ROOT).split(":", -1);
        try {
            Kind kind = Kind.valueOf(parts[0]);
            int sizes = parts.length - 1 - kind.channels;
            if (sizes == 0 || (sizes == 1 && !Double.isNaN(kind.usualSize))) {
                return new Defect(
                        kind,
                        Arrays.stream(parts, 1, 1 + kind.channels)
                                .map(Integer::valueOf)
                                .toList(),
                        sizes == 0 ? kind.usualSize : checked(kind, Double.parseDouble(parts[parts.length - 1])));
            }
        } catch (IllegalArgumentException malformed) {
            // Reported below, with the forms that would do.
        }
        throw new IctalException("'" + text + "' is not a defect. Write one of: "
                + Arrays.stream(Kind.values()).map(kind -> kind.form).collect(Collectors.joining(", ")) + ".");
    }

    private static double checked(Kind kind, double size) {
        return Require.inRange(
                "the size in " + kind.form, size, kind == Kind.OFFSET ? -LARGEST : 0, kind == Kind.LOSS ? 1 : LARGEST);
    }

    public void applyTo(CytonBoard board) {
        if (kind == Kind.LOSS) {
            board.link().lose(size);
        } else {
            applyTo(board.defects());
        }
    }

    public void applyTo(Defects defects) {
        int[] at = channels.stream()
                .mapToInt(number -> Require.inRange("the channel in " + kind.form, number, 1, defects.channels()) - 1)
                .toArray();
        switch (kind) {
            case GAIN -> defects.gain(at[0], size);
            case DEAD -> defects.dead(at[0]);
            case NOISY -> defects.noise(at[0], size);
            case OFFSET -> defects.offset(at[0], size);
            case OFF -> defects.electrodeOff(at[0], true);
            case SWAP -> defects.swap(at[0], at[1]);
            case INVERT -> defects.invert(at[0]);
            case CROSSTALK -> defects.crosstalk(at[0], at[1], size);
            case CLIP -> defects.clip(at[0], size);
            case LOWPASS -> defects.lowPass(at[0], size);
            case CLOCK -> defects.clock(size);
            case LOSS -> throw new IctalException("only the Cyton has a radio to lose packets on. Emulate a Cyton.");
        }
    }
}
