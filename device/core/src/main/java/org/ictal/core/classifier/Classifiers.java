package org.ictal.core.classifier;

import java.util.Map;
import java.util.function.Function;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.binary.ByteWriter;

/** Stores a classifier of any kind: its name, then its own bytes. */
public final class Classifiers {
    private static final Map<String, Function<ByteReader, Classifier>> READERS = Map.ofEntries(
            Map.entry(Int8Cnn.KIND, Int8Cnn::read),
            Map.entry(Int8Network.KIND, Int8Network::read),
            Map.entry(NaiveBayes.KIND, NaiveBayes::read),
            Map.entry(NearestNeighbours.KIND, NearestNeighbours::read),
            Map.entry(SupportVectorMachine.KIND, SupportVectorMachine::read),
            Map.entry(QuantisedForest.KIND, QuantisedForest::read));

    private Classifiers() {}

    public static void write(Classifier classifier, ByteWriter out) {
        out.text(classifier.kind());
        classifier.write(out);
    }

    public static Classifier read(ByteReader in) {
        String kind = in.text();
        Function<ByteReader, Classifier> reader = READERS.get(kind);
        if (reader == null) {
            throw new IctalException("this release has no classifier '" + kind + "'. Update Ictal.");
        }
        return reader.apply(in);
    }
}
