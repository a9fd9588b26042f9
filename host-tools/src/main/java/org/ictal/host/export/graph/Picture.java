package org.ictal.host.export.graph;

import java.util.Locale;

/** The formats of a head plot. */
public enum Picture {
    SVG,
    PNG;

    String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }

    Canvas canvas(int width, int height) {
        return this == SVG ? new SvgCanvas(width, height) : PngCanvas.of(width, height);
    }
}
