package org.ictal.host.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import org.ictal.core.Require;
import org.ictal.core.alarm.AlarmSettings;
import org.ictal.core.alarm.Sensitivity;
import org.ictal.core.engine.SelfTest;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.core.model.Task;
import org.ictal.core.signal.Band;
import org.ictal.core.signal.FrontEndSettings;

/** Describes a model for people. */
final class ModelInfo {
    private static final String ROW = "%-12s%s%n";

    private ModelInfo() {}

    /** Everything, after running the self-test. {@code file} may also be a shipped model's name. */
    static void print(Path file, PrintWriter out) {
        Model model = ModelFile.load(file.toString());
        SelfTest.verify(model);
        printSummary(model, out);
        out.printf(ROW, "Self-test", "passed");
        new TreeMap<>(model.pipeline().features().settings())
                .forEach((key, value) -> out.printf(ROW, "Setting", key + " = " + Require.plain(value)));
        model.pipeline().features().features().forEach(feature -> out.printf(ROW, "Feature", feature.name()));
    }

    static void printSummary(Model model, PrintWriter out) {
        FrontEndSettings frontEnd = model.pipeline().frontEnd();
        String reference = frontEnd.montage().reference().name().toLowerCase(Locale.ROOT);
        out.printf(ROW, "Model", model.name() + " " + model.id());
        out.printf(
                ROW, "Size", ModelFile.encode(model).length + " bytes; engine state " + model.memoryBytes() + " bytes");
        out.printf(ROW, "Channels", String.join(" ", model.channels()) + " (" + reference + " reference)");
        out.printf(
                ROW,
                "Window",
                frontEnd.windowSamples() + " samples every " + frontEnd.hopSamples() + " at "
                        + Require.plain(frontEnd.rateHz()) + " Hz");
        out.printf(
                ROW,
                "Bands",
                String.join(" ", frontEnd.bands().stream().map(Band::label).toList()));
        out.printf(ROW, "Classifier", model.pipeline().classifier().describe());
        Task task = model.pipeline().task();
        if (task.isDetection()) {
            out.printf(ROW, "Alarm", describe(model.pipeline().alarm()));
        } else {
            out.printf(ROW, "Classes", String.join(", ", task.classes()) + " (raises no alarm)");
        }
    }

    private static String describe(AlarmSettings alarm) {
        List<String> thresholds = new ArrayList<>();
        for (Sensitivity each : Sensitivity.values()) {
            thresholds.add(String.format(
                    Locale.ROOT,
                    "%.3f (%s)",
                    alarm.at(each).alarm(),
                    each.name().toLowerCase(Locale.ROOT)));
        }
        return "mean of " + alarm.smoothingHops() + " windows reaches " + String.join(", ", thresholds);
    }
}
