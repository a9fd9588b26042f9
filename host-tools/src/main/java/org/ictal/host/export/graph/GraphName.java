package org.ictal.host.export.graph;

/**
 * Which graph is meant.
 *
 * @param band a band's label, or {@code wide}
 * @param bounded whether its weights have no unit and seldom pass 1, so that all its pictures can share one scale
 */
public record GraphName(String measure, String band, boolean bounded) {
    static final String WIDE = "wide";

    String inFileNames() {
        return measure + "_" + band;
    }
}
