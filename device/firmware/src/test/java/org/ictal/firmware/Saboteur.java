package org.ictal.firmware;

import java.util.HashMap;
import java.util.Map;
import org.ictal.core.Arena;
import org.ictal.core.binary.ByteWriter;
import org.ictal.core.classifier.Classifier;
import org.ictal.core.engine.Verdict;
import org.ictal.core.model.Model;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.firmware.pipeline.Observer;

/**
 * Stands between the analysis and its models, and can make the running one throw. No model file can do that on
 * demand after passing its self-test.
 */
final class Saboteur implements ModelSource, Observer {
    /** The next classification throws. */
    boolean crashing;

    private final ModelSource models;
    private final Observer observer;
    private final Map<Model, Model> originals = new HashMap<>();
    private final Map<Model, Model> rigged = new HashMap<>();

    Saboteur(ModelSource models, Observer observer) {
        this.models = models;
        this.observer = observer;
    }

    @Override
    public Model current() {
        return rigged.computeIfAbsent(models.current(), this::rig);
    }

    @Override
    public void failed(Model model, String reason) {
        models.failed(originals.get(model), reason);
    }

    @Override
    public void modelStarted(Model model) {
        observer.modelStarted(originals.get(model));
    }

    @Override
    public void verdict(double signalSeconds, Verdict verdict) {
        observer.verdict(signalSeconds, verdict);
    }

    private Model rig(Model model) {
        Model copy = new Model(
                model.name(),
                model.pipeline().with(new Rigged(model.pipeline().classifier())),
                model.memoryBytes(),
                model.selfTestScores(),
                model.attachments());
        originals.put(copy, model);
        return copy;
    }

    private final class Rigged implements Classifier {
        private final Classifier sound;

        Rigged(Classifier sound) {
            this.sound = sound;
        }

        @Override
        public Inference prepare(Arena arena) {
            Inference inference = sound.prepare(arena);
            return (inputs, probabilities) -> {
                if (crashing) {
                    crashing = false;
                    throw new IllegalStateException("sabotage");
                }
                inference.classify(inputs, probabilities);
            };
        }

        @Override
        public String kind() {
            return sound.kind();
        }

        @Override
        public String describe() {
            return sound.describe();
        }

        @Override
        public int inputs() {
            return sound.inputs();
        }

        @Override
        public int classes() {
            return sound.classes();
        }

        @Override
        public void write(ByteWriter out) {
            sound.write(out);
        }
    }
}
