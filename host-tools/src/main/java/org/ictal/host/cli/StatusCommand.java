package org.ictal.host.cli;

import java.io.IOException;
import java.util.concurrent.Callable;
import org.ictal.host.link.Wearable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "status", description = "Show a wearable's state, its models and the hosts it is paired with.")
final class StatusCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WearableOptions route;

    @Option(names = "--json", description = "Print one JSON object.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        try (Wearable wearable = route.open()) {
            if (json) {
                spec.commandLine().getOut().println(WearableStatus.json(wearable.report()));
            } else {
                WearableStatus.print(wearable.report(), spec.commandLine().getOut());
            }
        }
        return ExitCode.OK;
    }
}
