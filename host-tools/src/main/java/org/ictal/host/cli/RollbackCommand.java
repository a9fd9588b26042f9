package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.ictal.firmware.pipeline.ModelSource;
import org.ictal.host.link.Wearable;
import org.ictal.host.text.TextFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(name = "rollback", description = "Return a wearable to the model it had before the last flash.")
final class RollbackCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WearableOptions route;

    @Override
    public Integer call() throws IOException {
        try (Wearable wearable = route.open()) {
            wearable.rollback();
            Wearable.Report report = wearable.report();
            PrintWriter out = spec.commandLine().getOut();
            out.println("Rolled back to "
                    + TextFile.printable(WearableStatus.describe(report.slots().confirmed())) + ".");
            if (report.vitals()
                    .filter(vitals -> !ModelSource.maySwapIn(vitals.state()))
                    .isPresent()) {
                out.println("It takes over when the alarm or warning has ended.");
            }
        }
        return ExitCode.OK;
    }
}
