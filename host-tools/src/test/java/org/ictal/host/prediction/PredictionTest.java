package org.ictal.host.prediction;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import org.ictal.core.engine.Detector;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.host.catalog.PhaseRule;
import org.ictal.host.dataset.DataSet;
import org.ictal.host.dataset.Entry;
import org.ictal.host.dataset.Problem;
import org.ictal.host.dataset.Repeats;
import org.ictal.host.evaluation.ClassValidation;
import org.ictal.host.evaluation.EvaluationJson;
import org.ictal.host.files.ReadOptions;
import org.ictal.host.labels.Labels;
import org.ictal.host.labels.Seizure;
import org.ictal.host.learn.Examples;
import org.ictal.host.learn.HeldOut;
import org.ictal.host.measured.MeasuredData;
import org.ictal.host.measured.Stretch;
import org.ictal.host.prediction.PredictionEvaluation.Onset;
import org.ictal.host.progress.Progress;
import org.ictal.host.recipe.Recipe;
import org.ictal.host.recipe.Split;
import org.ictal.host.recipe.Variations;
import org.ictal.host.report.EvaluationReport;
import org.ictal.host.rig.SyntheticStay;
import org.ictal.host.task.PredictionLabelling;
import org.ictal.host.training.Fold;
import org.ictal.host.training.Lesson;
import org.ictal.host.training.ModelMaker;
import org.ictal.host.training.Trainer;
import org.ictal.recording.VoltageUnit;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PredictionTest {
    /** Preictal 60 s, interictal 120 s, lead 180 s; the horizon is 10 s. */
    private static final PhaseRule RULE = PhaseRule.of(60, 120);

    @TempDir
    static Path folder;

    private static List<Entry> stay = List.of();

    /** Files of 300 s that follow each other. */
    @BeforeAll
    static void record() throws IOException {
        new SyntheticStay(5, 300, 60, 60, 1).write(folder);
        stay = DataSet.find(List.of(folder), ReadOptions.NONE).entries();
    }

    /** The first three files, with seizures at 330 s (lead), 400 s (not) and 800 s (lead). */
    private static List<Entry> relabelled() {
        return List.of(withOnsets(stay.get(0)), withOnsets(stay.get(1), 30, 100), withOnsets(stay.get(2), 200));
    }

    private static Entry withOnsets(Entry entry, double... onsets) {
        Labels labels = Labels.of(Arrays.stream(onsets)
                .mapToObj(onset -> new Seizure(onset, onset + 10, "sz"))
                .toList());
        return new Entry(
                entry.path(),
                entry.relativePath(),
                entry.corpus(),
                entry.subject(),
                Optional.of(labels),
                entry.format(),
                entry.durationSeconds(),
                entry.start(),
                entry.warnings(),
                entry.options());
    }

    private static Recipe recipe(String name, String... more) {
        List<String> changes = new ArrayList<>(List.of(
                "prediction.preictal-minutes = 1",
                "prediction.interictal-minutes = 2",
                "prediction.horizon-minutes = 0.2",
                "smoothing-seconds = 15",
                "release-seconds = 10"));
        changes.addAll(List.of(more));
        return Variations.of(Recipe.load(name), changes);
    }

    @ParameterizedTest
    @CsvSource({
        "0, 145, -1", // before the interictal phase
        "0, 150, 0",
        "0, 265, 0",
        "0, 268, -1", // across the two phases
        "0, 270, 1",
        "0, 295, 1", // the seizure is in the next file
        "1, 15, 1",
        "1, 16, -1", // inside the horizon
        "1, 30, -1", // the seizure itself
        "1, 80, -1", // before a seizure that does not lead
        "2, 20, 0",
        "2, 140, 1",
        "2, 250, -1"
    })
    void phasesComeFromLeadSeizuresAcrossFiles(int file, double fromSeconds, int expected) {
        List<Entry> entries = relabelled();
        PredictionLabelling labelling = new PredictionLabelling(RULE, 10, entries);
        assertThat(labelling
                        .label(entries.get(file), fromSeconds, fromSeconds + 5)
                        .orElse(-1))
                .isEqualTo(expected);
    }

    private static Skill skillOf(IntPredicate warnsAt) {
        List<Entry> entries = relabelled();
        PredictionLabelling labelling = new PredictionLabelling(RULE, 10, entries);
        Tally tally = new Tally(labelling);
        for (int end = 1; end <= 900; end++) {
            tally.add(labelling.place(entries.get(0)), end, 1, warnsAt.test(end));
        }
        return Skill.of(List.of(tally));
    }

    /** At risk are the seconds 1 to 320 and 580 to 790: 531 in all. */
    @Test
    void aWarningCountsOnlyIfItIsOnAtTheHorizon() {
        Skill skill = skillOf(second -> (second > 280 && second <= 330) || (second > 790 && second <= 800));
        assertThat(skill.seizures()).isEqualTo(2);
        assertThat(skill.predicted()).isEqualTo(1);
        assertThat(skill.medianNoticeSeconds()).isEqualTo(49);
        assertThat(skill.warnings()).isEqualTo(2);
        assertThat(skill.timeInWarning()).isCloseTo(60 / 900.0, within(1e-9));
        assertThat(skill.chanceSensitivity()).isCloseTo(40 / 531.0, within(1e-9));
        assertThat(skill.pValue()).isCloseTo(1 - Math.pow(491 / 531.0, 2), within(1e-9));
    }

    @Test
    void knowingOnlyThatASeizureHasJustHappenedIsNoSkill() {
        Skill skill = skillOf(second -> second <= 320 || (second >= 580 && second <= 790));
        assertThat(skill.sensitivity()).isEqualTo(1);
        assertThat(skill.timeInWarning()).isLessThan(0.6);
        assertThat(skill.pValue()).isEqualTo(1);
    }

    /** The expected value is scipy.stats.binom.sf(6, 10, 0.3). */
    @Test
    void equalChancesGiveTheBinomialTail() {
        double[] chances = new double[10];
        Arrays.fill(chances, 0.3);
        assertThat(Skill.atLeast(7, chances)).isCloseTo(0.0105920784, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"prediction-tree", "prediction-logistic"})
    void aPlantedRhythmIsFoundInTimeOrder(String name) throws IOException {
        PredictionEvaluation result = evaluate(recipe(name), Split.TIME, true);
        assertThat(result.folds()).isEqualTo(4);
        assertThat(result.seizures())
                .hasSize(4)
                .extracting(Onset::noticeSeconds)
                .allMatch(notice -> notice >= 12);
        assertThat(result.overall().pValue()).isLessThan(0.05);
        assertThat(result.learningCurve())
                .hasSize(4)
                .extracting(CurvePoint::trainingWindows)
                .isSorted();

        Path json = Files.writeString(folder.resolve(name + ".json"), EvaluationJson.write(result));
        assertThat(EvaluationReport.html(json)).contains("4 of 4 lead seizures", "Better than chance", "data-chart");
    }

    private static PredictionEvaluation evaluate(Recipe recipe, Split split, boolean curve) throws IOException {
        return new PredictionValidation(recipe, (PredictionLabelling) recipe.labelling(stay), split, 5, curve)
                .run(stay, Progress.SILENT, PredictionTest::refuse);
    }

    private static void refuse(Problem problem) {
        throw new AssertionError(problem.message());
    }

    @Test
    void everySplitInsideTrainingLooksForwardOverWholeSeizures() throws IOException {
        Recipe recipe = recipe("prediction-tree");
        PredictionLabelling labelling = (PredictionLabelling) recipe.labelling(stay);
        try (MeasuredData data = MeasuredData.forRecipe(recipe, stay)) {
            Lesson lesson = new Lesson(data.frontEnd(), labelling);
            List<Stretch> stretches = data.measure(stay, Progress.SILENT, PredictionTest::refuse);
            ToDoubleFunction<Stretch> start =
                    each -> labelling.place(each.entry()).recording().startSeconds() + each.fromSeconds();
            List<Double> onsets = labelling.place(stay.get(0)).onsetsSeconds();
            List<Fold> folds = lesson.folds(stretches, 3);
            assertThat(folds).hasSize(3);
            for (int back = 0; back < folds.size(); back++) {
                double cut = start.applyAsDouble(folds.get(back).heldOut().get(0));
                assertThat(onsets.get(3 - back) - cut).isBetween(0.0, 5.0);
                assertThat(folds.get(back).fitting())
                        .allMatch(each -> start.applyAsDouble(each) + each.durationSeconds() <= cut);
            }

            Examples examples = new Trainer(recipe, lesson)
                    .train(stretches, Progress.SILENT.begin("", 0))
                    .examples();
            HeldOut parts = HeldOut.of(examples, 0.2, 1).orElseThrow();
            assertThat(parts.fitting().rows())
                    .allMatch(row -> row.origin().orElseThrow().toSeconds() < onsets.get(3));
            assertThat(parts.checking().rows())
                    .allMatch(row -> row.origin().orElseThrow().fromSeconds() > onsets.get(3));
        }
    }

    @Test
    void theCnnSurvivesItsFileAndIsNoDetector() throws IOException {
        Recipe recipe = recipe("prediction-cnn", "cnn.epochs = 12");
        ModelMaker.Made made = new ModelMaker(Progress.SILENT, PredictionTest::refuse).train("risk", recipe, stay);
        Model model = ModelFile.load(Files.write(folder.resolve("risk.ictal"), ModelFile.encode(made.model()))
                .toString());
        SelfTest.verify(model);
        assertThat(made.trained().history()).hasSize(12).allMatch(epoch -> Double.isFinite(epoch.heldOutLoss()));
        assertThatThrownBy(() -> new Detector(model, stay.get(0).format())).hasMessageContaining("is no detector");

        PredictionEvaluation result = PredictionValidation.ofModel(
                model, (PredictionLabelling) recipe.labelling(stay), stay, Progress.SILENT, PredictionTest::refuse);
        assertThat(result.windows().auc()).isGreaterThan(0.95);
        assertThat(result.overall().seizures()).isEqualTo(5);
    }

    @Test
    void saysWhatIsWrongWithSpansThatDoNotFit() {
        assertThatThrownBy(() -> evaluate(Recipe.load("prediction-tree"), Split.TIME, false))
                .hasMessageContaining("two lead seizures")
                .hasMessageContaining("prediction.preictal-minutes");
        assertThatThrownBy(() -> Recipe.parse("r", "version = 1\ntask = prediction\nprediction.preictal-minutes = 5"))
                .hasMessageContaining("leaves nothing of the preictal phase");
    }

    @Test
    void delhisRepeatsAreFoundByContentAndItsSplitMayLeak() throws IOException {
        Path delhi = Path.of(System.getProperty("ictal.data", "absent"), "delhi");
        Assumptions.assumeTrue(Files.isDirectory(delhi), "the Delhi segments are not in ictal.data");
        ReadOptions options = new ReadOptions(VoltageUnit.parse("uV"), OptionalDouble.of(200), List.of());
        Repeats found = Repeats.among(DataSet.find(List.of(delhi), options).entries());
        assertThat(found.repeats())
                .extracting(each -> each.original().name() + "=" + each.copy().name())
                .containsExactly(
                        "ictal25=ictal36", "ictal26=ictal37", "preictal39=preictal42", "preictal40=preictal43");

        Recipe recipe = Recipe.parse(
                "r", "version = 1\ntask = folders\nfamilies = statistics\nfeatures = all\nclassifier = tree");
        assertThat(ClassValidation.ofRecipe(recipe, found.distinct(), 2, Progress.SILENT, PredictionTest::refuse)
                        .notes())
                .contains(ClassValidation.MAY_LEAK);
    }
}
