package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.ictal.host.rig.SyntheticFiles;
import org.ictal.host.rig.SyntheticStay;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "stay",
        description = "Write one synthetic subject's unbroken hours of EEG, with a rhythm planted before each seizure.",
        showDefaultValues = true)
final class RigStayCommand implements Callable<Integer> {
    private static final int SECONDS_PER_MINUTE = 60;

    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
    private Path folder;

    @Option(names = "--seizures", paramLabel = "N", description = "How many seizures.")
    private int seizures = 6;

    /** Just over the five hours without a seizure that the shipped recipes ask of a lead seizure. */
    @Option(names = "--interval-minutes", paramLabel = "M", description = "Onsets are one to two times this apart.")
    private double intervalMinutes = 310;

    @Option(names = "--preictal-minutes", paramLabel = "M", description = "How long the rhythm lasts.")
    private double preictalMinutes = 60;

    @Option(names = "--rhythm-uv", paramLabel = "UV", description = "Its amplitude; 0 leaves nothing to predict from.")
    private double rhythmMicrovolts = 40;

    @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files.")
    private long seed = 1;

    @Override
    public Integer call() throws IOException {
        SyntheticFiles.requireEmpty(folder);
        new SyntheticStay(
                        seizures,
                        intervalMinutes * SECONDS_PER_MINUTE,
                        preictalMinutes * SECONDS_PER_MINUTE,
                        rhythmMicrovolts,
                        seed)
                .write(folder);
        spec.commandLine().getErr().println("Wrote synthetic recordings to " + folder + ".");
        return 0;
    }
}
