package org.ictal.rig.scpi;

/** A command that the instrument refuses. The message is the entry for its error queue. */
final class ScpiError extends RuntimeException {
    private ScpiError(int code, String text) {
        super(code + ",\"" + text + "\"");
    }

    static ScpiError undefinedHeader() {
        return new ScpiError(-113, "Undefined header");
    }

    static ScpiError triggerIgnored() {
        return new ScpiError(-211, "Trigger ignored");
    }

    static ScpiError conflict() {
        return new ScpiError(-221, "Settings conflict");
    }

    static ScpiError outOfRange() {
        return new ScpiError(-222, "Data out of range");
    }

    static ScpiError illegalValue() {
        return new ScpiError(-224, "Illegal parameter value");
    }
}
