package org.ictal.host.training;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.ictal.core.IctalException;
import org.ictal.core.binary.ByteReader;
import org.ictal.core.classifier.InputScaling;
import org.ictal.core.model.Model;
import org.ictal.core.model.Section;
import org.ictal.host.dataset.Entry;
import org.ictal.host.learn.Example;
import org.ictal.host.learn.Prototypes;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.task.Labelling;

/** What the host keeps in a model file: its recipe, what it has seen, and prototypes of what it learnt. */
public final class Attachments {
    private static final String RECIPE = "rcpe";
    private static final String SEEN = "seen";
    private static final String PROTOTYPES = "prot";
    private static final int PROTOTYPES_PER_CLASS = 48;
    private static final int MOST_SEEN = 2000;
    private static final int MOST_FEATURES_TO_SUM_UP = 256;

    private Attachments() {}

    static List<Section> of(Recipe recipe, Trained trained, Set<Integer> seen) {
        Section marks = Section.of(SEEN, out -> {
            out.u16(Math.min(MOST_SEEN, seen.size()));
            new TreeSet<>(seen).stream().limit(MOST_SEEN).forEach(out::i32);
        });
        Section text = Section.of(RECIPE, out -> out.text(recipe.text()));
        // Prototypes of images or raw signal would outweigh the model and say little.
        return trained.examples().width() > MOST_FEATURES_TO_SUM_UP
                ? List.of(text, marks)
                : List.of(text, marks, prototypes(trained, recipe.seed()));
    }

    private static Section prototypes(Trained trained, long seed) {
        return Section.of(PROTOTYPES, out -> {
            out.u16(PROTOTYPES_PER_CLASS);
            InputScaling scaling = trained.pipeline().scaling();
            for (int label = 0; label < trained.examples().classes(); label++) {
                Prototypes.of(trained.examples(), label, scaling, PROTOTYPES_PER_CLASS, seed)
                        .forEach(out::bytes);
            }
        });
    }

    /** How the model's own recipe labels these recordings. */
    public static Lesson lesson(Model model, List<Entry> labelled) {
        Labelling labelling = recipe(model).labelling(labelled);
        if (!labelling.task().equals(model.pipeline().task())) {
            throw new IctalException("the model tells apart "
                    + String.join(", ", model.pipeline().task().classes())
                    + ", but the data has " + String.join(", ", labelling.task().classes())
                    + ". Give data with the same classes.");
        }
        return new Lesson(model.pipeline().frontEnd(), labelling);
    }

    public static Optional<Recipe> recipeIfKept(Model model) {
        return model.attachment(RECIPE).map(section -> recipe(model));
    }

    static Recipe recipe(Model model) {
        return Recipe.parse("its recipe", required(model, RECIPE).parse(ByteReader::text));
    }

    /** A hash that stands for a recording without giving its name away. */
    static int mark(Entry entry) {
        return (entry.name() + "/" + Math.round(entry.durationSeconds())).hashCode();
    }

    static Set<Integer> seen(Model model) {
        Set<Integer> marks = new TreeSet<>();
        model.attachment(SEEN).ifPresent(section -> marks.addAll(section.parse(Attachments::readMarks)));
        return marks;
    }

    /** How many of these recordings the model was trained on, judged by their names and lengths. */
    public static long countSeen(Model model, List<Entry> entries) {
        Set<Integer> seen = seen(model);
        return entries.stream().filter(entry -> seen.contains(mark(entry))).count();
    }

    private static List<Integer> readMarks(ByteReader in) {
        List<Integer> marks = new ArrayList<>();
        for (int left = in.u16(); left > 0; left--) {
            marks.add(in.i32());
        }
        return marks;
    }

    /** The prototypes as unscaled features, each class weighing one in all. */
    static List<Example> prototypes(Model model) {
        InputScaling scaling = model.pipeline().scaling();
        return required(model, PROTOTYPES).parse(in -> {
            List<Example> examples = new ArrayList<>();
            int perClass = in.u16();
            for (int row = 0; row < model.pipeline().classifier().classes() * perClass; row++) {
                float[] values = new float[scaling.size()];
                for (int feature = 0; feature < values.length; feature++) {
                    values[feature] = scaling.centre(feature) + in.i8() / scaling.stepsPerUnit(feature);
                }
                examples.add(new Example(values, row / perClass, 1.0 / perClass));
            }
            return examples;
        });
    }

    private static Section required(Model model, String tag) {
        return model.attachment(tag)
                .orElseThrow(() -> new IctalException("the model " + model.name() + " lacks the section '" + tag
                        + "'. Train a new model with --recipe."));
    }
}
