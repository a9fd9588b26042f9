package org.ictal.firmware.slots;

import java.util.List;
import org.ictal.core.classifier.Int8Layer;
import org.ictal.core.classifier.Int8Network;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.Section;
import org.ictal.core.model.Task;
import org.ictal.firmware.AdvisoryModels;
import org.ictal.firmware.pairing.SigningKey;

/** Small detectors that never alarm, told apart by name, and the host that signs them. */
public final class Models {
    public static final SigningKey HOST = SigningKey.generate("host");
    static final List<String> CHANNELS = List.of("T7", "T8");

    private static final Model QUIET =
            AdvisoryModels.loudness(Task.DETECTION, CHANNELS, AdvisoryModels.NEVER_MICROVOLTS);

    private Models() {}

    public static Model named(String name) {
        return padded(name, 0);
    }

    public static Model padded(String name, int bytes) {
        Section padding = Section.of("pads", out -> out.bytes(new byte[bytes]));
        return new Model(name, QUIET.pipeline(), QUIET.memoryBytes(), QUIET.selfTestScores(), List.of(padding));
    }

    /** Its score is high enough for a warning on any EEG, and too low for an alarm. */
    public static Model uneasy() {
        Int8Layer evenOdds = Int8Layer.quantise(new double[][] {{1}, {1}}, new double[2]);
        return SelfTest.seal("uneasy", QUIET.pipeline().with(new Int8Network(List.of(evenOdds))), List.of());
    }

    public static byte[] signed(String name) {
        return Image.sign(named(name), HOST);
    }
}
