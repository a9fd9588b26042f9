package org.ictal.core.model;

import java.util.List;
import java.util.Optional;
import org.ictal.core.IctalException;
import org.ictal.core.Require;

/**
 * Everything the device needs to detect seizures.
 *
 * @param memoryBytes the engine's working memory, as measured when the model was made
 * @param selfTestScores what the model must score on the engine's self-test signal, one a hop; -1 for none
 * @param attachments what the host keeps with a model and the engine does not read
 */
public record Model(
        String name, Pipeline pipeline, int memoryBytes, List<Float> selfTestScores, List<Section> attachments) {
    private static final int LONGEST_NAME = 100;

    public Model {
        Require.inRange("the length of a model's name", name.length(), 1, LONGEST_NAME);
        if (name.chars().anyMatch(Character::isISOControl)) {
            throw new IctalException("a model's name may not hold control characters.");
        }
        selfTestScores = List.copyOf(selfTestScores);
        attachments = List.copyOf(attachments);
    }

    /** Eight hexadecimal digits that tell this model from others of the same name: its file's checksum. */
    public String id() {
        return ModelFile.checksumOf(this);
    }

    public List<String> channels() {
        return pipeline.frontEnd().montage().channels();
    }

    public Optional<Section> attachment(String tag) {
        return attachments.stream().filter(each -> each.tag().equals(tag)).findFirst();
    }
}
