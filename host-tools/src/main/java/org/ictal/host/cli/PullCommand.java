package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import org.ictal.firmware.link.Records;
import org.ictal.host.link.Puller;
import org.ictal.host.link.Wearable;
import org.ictal.host.progress.ProgressBars;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "pull", description = "Fetch a wearable's journal and clips. Nothing is deleted at either end.")
final class PullCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WearableOptions route;

    @Option(names = "--out", paramLabel = "DIR", description = "The folder to bring up to date (default: pulled).")
    private Path out = Path.of("pulled");

    @Option(names = "--recordings", description = "Fetch the continuous recording too.")
    private boolean recordings;

    @Override
    public Integer call() throws IOException {
        try (Wearable wearable = route.open()) {
            Puller.Result result = new Puller(wearable, out)
                    .pull(recordings, new ProgressBars(spec.commandLine().getErr()));
            spec.commandLine()
                    .getOut()
                    .println(out + " is up to date. Journal files: " + count(result, Records.JOURNAL) + ". Clips: "
                            + count(result, Records.CLIPS) + "."
                            + (recordings ? " Recordings: " + count(result, Records.RECORDINGS) + "." : ""));
        }
        return ExitCode.OK;
    }

    private static String count(Puller.Result result, String folder) {
        return count(result.all(), folder) + " (" + count(result.fetched(), folder) + " fetched)";
    }

    private static long count(List<Records.Item> items, String folder) {
        return items.stream().filter(item -> item.name().startsWith(folder)).count();
    }
}
