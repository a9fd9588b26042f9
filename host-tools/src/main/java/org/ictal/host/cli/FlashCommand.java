package org.ictal.host.cli;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.ictal.core.IctalException;
import org.ictal.core.model.Model;
import org.ictal.core.model.ModelFile;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.slots.Admission;
import org.ictal.firmware.slots.Image;
import org.ictal.firmware.slots.Inventory;
import org.ictal.host.link.Card;
import org.ictal.host.link.KeyFolder;
import org.ictal.host.link.LinkClient;
import org.ictal.host.link.TrialWatch;
import org.ictal.host.link.Wearable;
import org.ictal.host.progress.Progress;
import org.ictal.host.progress.ProgressBars;
import org.ictal.host.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "flash", description = "Sign a model and install it on a wearable. A detector first runs on trial.")
final class FlashCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "M", description = "A model file, or a shipped model's name.")
    private String modelName;

    @Mixin
    private WearableOptions route;

    @Option(
            names = "--as",
            paramLabel = "ROLE",
            description = "For a model that is no detector, and runs beside it: type guesses each alarm's type, and"
                    + " risk turns on the risk notice. Both are experimental.")
    private @Nullable Advice role;

    @Option(names = "--no-wait", description = "Return once it is installed, without following its trial.")
    private boolean noWait;

    @Override
    public Integer call() throws IOException {
        boolean overTheLink = route.card().isEmpty();
        Model model = ModelFile.load(modelName);
        Admission.requireRole(model, Optional.ofNullable(role));
        if (overTheLink) {
            spareAFutileTransfer(ModelFile.encode(model));
        }
        byte[] image = Image.sign(model, KeyFolder.ofThisUser().require());
        Progress progress = new ProgressBars(spec.commandLine().getErr());
        try (Wearable wearable = route.open()) {
            if (role == null) {
                wearable.install(image, progress);
            } else {
                wearable.installAdviser(role, image, progress);
            }
            if (wearable instanceof Card card && !card.knowsItsAmplifier()) {
                spec.commandLine()
                        .getErr()
                        .println("ictal: warning: the firmware has never run from this folder, so the model's channels"
                                + " will be checked only when it starts.");
            }
            if (wearable instanceof LinkClient link && role == null && !noWait) {
                TrialWatch.follow(link, progress);
            }
            String label = model.name() + " (" + model.id() + ")";
            spec.commandLine()
                    .getOut()
                    .println(
                            role == null
                                    ? outcome(label, model, wearable.report())
                                    : advisory(label, role, overTheLink));
        }
        return ExitCode.OK;
    }

    private void spareAFutileTransfer(byte[] modelFile) {
        if (role == null) {
            Admission.admit(modelFile, Optional.empty());
        } else {
            Admission.admitAdviser(role, modelFile, Optional.empty());
        }
    }

    private static String advisory(String label, Advice role, boolean overTheLink) {
        String start = overTheLink
                ? "It starts in a few seconds, and 'ictal status' shows a fault if it fails."
                : "It starts when the firmware next runs. Unmount the card before you take it out.";
        return "Installed " + label + " as the " + Words.of(role) + " model. It raises no alarms, and the detector is"
                + " unchanged. " + start;
    }

    private static String outcome(String label, Model model, Wearable.Report report) {
        Inventory slots = report.slots();
        if (!slots.hasCandidate()) {
            if (!slots.note().isEmpty() || !slots.confirmed().id().equals(model.id())) {
                throw new IctalException(
                        label + " did not stay, and the old model is back. " + TextFile.printable(slots.note()));
            }
            return label + " passed its trial and is running.";
        }
        String problem =
                report.vitals().map(vitals -> vitals.update().problem()).orElse("");
        String installed = "Installed " + label + ". ";
        return installed
                + report.vitals()
                        .map(WearableStatus::trial)
                        .orElse(
                                "It goes on trial when the firmware next runs. Unmount the card before you take it out.")
                + (problem.isEmpty() ? "" : " " + TextFile.printable(problem));
    }
}
