package org.ictal.benchmarks.methods;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.ictal.benchmarks.data.WholeData;
import org.ictal.core.IctalException;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Repeats;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.rig.Scratch;
import org.ictal.host.rig.SyntheticCorpus;
import org.ictal.recording.VoltageUnit;

/** A folder of recordings, and the recipe lines that set its task. */
record Corpus(String title, String folder, ReadOptions options, List<String> task) {
    static final Corpus SIENA = new Corpus(
            "Siena, seizure or background", "siena", ReadOptions.NONE, List.of("task = seizure-windows", "classes"));
    static final Corpus DELHI = byFolder("Delhi, three states", "delhi", 200, "interictal preictal ictal");
    static final Corpus BONN = byFolder("Bonn, five sets", "bonn", 173.61, "Z O N F S");
    static final Corpus BONN_SEIZURES = byFolder("Bonn, ABCD-E", "bonn", 173.61, "Z+O+N+F S");
    static final Corpus SYNTHETIC =
            new Corpus("Synthetic, focal or generalised", "synthetic", ReadOptions.NONE, List.of());

    static final Corpus SYNTHETIC_WHOLE_HEAD =
            new Corpus("Synthetic, focal or generalised, 17 electrodes", "synthetic-17", ReadOptions.NONE, List.of());

    private static final Map<Corpus, SyntheticCorpus> GENERATED = Map.of(
            SYNTHETIC,
            generated("F7 T7 P7 F3 F8 T8 P8 F4"),
            SYNTHETIC_WHOLE_HEAD,
            generated("Fp1 F7 T7 P7 O1 F3 C3 P3 Fp2 F8 T8 P8 O2 F4 C4 P4 Cz"));

    /** As {@code ictal rig corpus DIR --subjects 18 --seconds 90} writes it. */
    private static SyntheticCorpus generated(String electrodes) {
        return new SyntheticCorpus(18, 2, 90, List.of(electrodes.split(" ")), 256, 1);
    }

    private static Corpus byFolder(String title, String folder, double rateHz, String classes) {
        return new Corpus(
                title,
                folder,
                new ReadOptions(VoltageUnit.parse("uV"), OptionalDouble.of(rateHz), List.of()),
                List.of("task = folders", "classes = " + classes, "channels = any", "reference = auto"));
    }

    /** The folder that holds this corpus. A synthetic one is written to {@code scratch} when first asked for. */
    Path home(Path data, Scratch scratch) throws IOException {
        SyntheticCorpus synthetic = GENERATED.get(this);
        if (synthetic == null) {
            return data;
        }
        Path home = scratch.resolve("generated");
        if (!Files.exists(home.resolve(folder))) {
            synthetic.write(home.resolve(folder));
        }
        return home;
    }

    /** The labelled recordings, less any that repeats an earlier one: a copy in a test fold would flatter. */
    List<Entry> read(Path data) throws IOException {
        List<Entry> distinct = Repeats.among(WholeData.labelled(List.of(data.resolve(folder)), options))
                .distinct();
        if (distinct.isEmpty()) {
            throw new IctalException(data.resolve(folder) + " holds no labelled recording. Check the data folder.");
        }
        return distinct;
    }
}
