package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.ictal.firmware.advice.Advice;
import org.ictal.firmware.event.Words;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.host.link.Wearable;
import org.ictal.host.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "rollback", description = "Return a wearable to its previous detector, or remove a type or risk model.")
final class RollbackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WearableOptions route;

    @Option(
            names = "--remove",
            paramLabel = "ROLE",
            description = "Leave the detector alone, and remove the model that was flashed as type or as risk.")
    private @Nullable Advice role;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        try (Wearable wearable = route.open()) {
            if (role == null) {
                rollBack(wearable, out);
            } else {
                wearable.removeAdviser(role);
                out.println("Removed the flashed " + Words.of(role) + " model. That advice is off, unless the"
                        + " wearable's configuration names a model for it.");
            }
        }
        return ExitCode.OK;
    }

    private static void rollBack(Wearable wearable, PrintWriter out) throws IOException {
        wearable.rollback();
        Wearable.Report report = wearable.report();
        out.println("Rolled back to "
                + TextFile.printable(WearableStatus.describe(report.slots().confirmed())) + ".");
        if (report.vitals()
                .filter(vitals -> !ModelSource.maySwapIn(vitals.state()))
                .isPresent()) {
            out.println("It takes over when the alarm or warning has ended.");
        }
    }
}
