package org.ictal.recording;

/** EDF stores 16-bit samples and BDF 24-bit ones, both little-endian two's complement. */
public enum EdfVariant {
    EDF(2, "0"),
    BDF(3, "ÿBIOSEMI");

    final int sampleBytes;
    final String signature;

    EdfVariant(int sampleBytes, String signature) {
        this.sampleBytes = sampleBytes;
        this.signature = signature;
    }

    int lowest() {
        return -1 << (Byte.SIZE * sampleBytes - 1);
    }

    int highest() {
        return ~lowest();
    }

    String annotationLabel() {
        return name() + " Annotations";
    }
}
