package org.ictal.host.learn.cnn;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.ictal.core.IctalException;
import org.ictal.core.convolution.Shape;

/** How a row of features is laid out: PLANESxROWSxCOLUMNS, or PLANESxLENGTH. A side of * takes what is left. */
public final class InputShape {
    private static final Pattern FORM = Pattern.compile("(\\*|[1-9]\\d{0,4})(x(\\*|[1-9]\\d{0,4})){1,2}");
    private static final String OPEN = "*";

    private final String text;
    private final List<String> sides;

    public InputShape(String written) {
        text = written.replaceAll("\\s*[xX×]\\s*", "x");
        sides = Arrays.asList(text.split("x", -1));
        boolean twoOpen = sides.indexOf(OPEN) != sides.lastIndexOf(OPEN);
        if (!FORM.matcher(text).matches() || twoOpen) {
            throw new IctalException("cnn.input must be planes x rows x columns, as in 2x20x20, or channels x samples,"
                    + " as in 8x256, with * for at most one of them; not '" + written + "'.");
        }
    }

    Shape of(int features) {
        long fixed = sides.stream()
                .filter(side -> !side.equals(OPEN))
                .mapToLong(Long::parseLong)
                .reduce(1, (a, b) -> a * b);
        if (sides.contains(OPEN) ? features % fixed != 0 : features != fixed) {
            throw new IctalException("cnn.input = " + text + " does not fit the " + features + " features that the"
                    + " recipe gives. Change it, and check that the recipe has 'features = all' and 'views = now'.");
        }
        int[] sizes = sides.stream()
                .mapToInt(side -> side.equals(OPEN) ? (int) (features / fixed) : Integer.parseInt(side))
                .toArray();
        return new Shape(sizes[0], sizes.length == 2 ? 1 : sizes[1], sizes[sizes.length - 1]);
    }
}
