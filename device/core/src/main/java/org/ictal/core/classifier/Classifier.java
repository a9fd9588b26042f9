package org.ictal.core.classifier;

import org.ictal.core.Arena;
import org.ictal.core.binary.ByteWriter;

/** Immutable parameters that map int8 inputs to class probabilities. Register a new kind in {@link Classifiers}. */
public interface Classifier {
    /** The name under which this kind is stored. */
    String kind();

    /** Its size, for people. */
    String describe();

    int inputs();

    int classes();

    /** Sizes the working memory for one thread. */
    Inference prepare(Arena arena);

    void write(ByteWriter out);

    /** Allocates nothing. */
    @FunctionalInterface
    interface Inference {
        void classify(byte[] inputs, float[] probabilities);
    }
}
