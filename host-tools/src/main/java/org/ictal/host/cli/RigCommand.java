package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.ictal.core.Require;
import org.ictal.host.rig.SyntheticCorpus;
import org.ictal.host.rig.SyntheticFiles;
import org.ictal.host.rig.SyntheticFiles.CsvLayout;
import org.ictal.rig.signal.SyntheticEeg;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "rig",
        description = "Make synthetic signals, and emulate an amplifier, a wearable or a whole bench.",
        subcommands = {
            RigCommand.WriteRecording.class,
            RigCommand.WriteCorpus.class,
            RigCommand.WriteCsv.class,
            RigCytonCommand.class,
            RigWearableCommand.class,
            RigBenchCommand.class,
            RigStayCommand.class
        })
final class RigCommand {
    /** The channels of a file. */
    static final class Layout {
        @Option(
                names = "--electrodes",
                paramLabel = "NAME",
                split = ",",
                description = "10-10 names, or pairs such as F7-T7 (the wearable's eight).")
        private List<String> electrodes = SyntheticEeg.WEARABLE_8;

        @Option(names = "--rate", paramLabel = "HZ", description = "Samples a second (256).")
        private double rateHz = 256;
    }

    @Command(name = "record", description = "Write a synthetic recording as EDF+ or BDF+, with its BIDS events file.")
    static final class WriteRecording implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Parameters(paramLabel = "FILE", description = "Ends in .edf or .bdf.")
        private Path file;

        @Mixin
        private Layout layout;

        @Mixin
        private SignalOptions signal;

        @Override
        public Integer call() throws IOException {
            if (!file.toString().matches("(?is).*\\.[eb]df")) {
                throw new ParameterException(
                        spec.commandLine(), "FILE must end in .edf or .bdf. For CSV use 'rig csv'.");
            }
            Path events = SyntheticFiles.writeRecording(() -> signal.generate(layout.electrodes, layout.rateHz), file);
            spec.commandLine().getErr().println("Wrote " + file + " and " + events + ". The signal is synthetic.");
            return 0;
        }
    }

    @Command(name = "corpus", description = "Write a BIDS folder of synthetic focal and generalised seizures.")
    static final class WriteCorpus implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Parameters(paramLabel = "DIR", description = "A new or empty folder.")
        private Path folder;

        @Mixin
        private Layout layout;

        @Option(names = "--subjects", paramLabel = "N", description = "How many (${DEFAULT-VALUE}).")
        private int subjects = 9;

        @Option(names = "--runs", paramLabel = "N", description = "Recordings a subject (${DEFAULT-VALUE}).")
        private int runs = 2;

        @Option(names = "--seconds", paramLabel = "S", description = "The length of each (180).")
        private double seconds = 180;

        @Option(names = "--seed", paramLabel = "N", description = "The same seed gives the same files (1).")
        private long seed = 1;

        @Override
        public Integer call() throws IOException {
            SyntheticFiles.requireEmpty(folder);
            new SyntheticCorpus(subjects, runs, seconds, layout.electrodes, layout.rateHz, seed).write(folder);
            spec.commandLine()
                    .getErr()
                    .println("Wrote " + subjects * runs + " synthetic recordings to " + folder + ".");
            return 0;
        }
    }

    @Command(name = "csv", description = "Write one waveform as CSV, for an arbitrary-waveform generator.")
    static final class WriteCsv implements Callable<Integer> {
        @Spec
        private CommandSpec spec;

        @Parameters(paramLabel = "FILE")
        private Path file;

        @Option(
                names = "--layout",
                paramLabel = "KIND",
                description = "timed (the default): seconds and microvolts; or normalised: bare values from -1 to 1.")
        private CsvLayout layout = CsvLayout.TIMED;

        @Option(names = "--electrode", paramLabel = "NAME", description = "Where EEG is taken (${DEFAULT-VALUE}).")
        private String electrode = "T7";

        @Option(names = "--rate", paramLabel = "HZ", description = "Points a second (1000).")
        private double rateHz = 1000;

        @Mixin
        private SignalOptions signal;

        @Override
        public Integer call() throws IOException {
            double peak = SyntheticFiles.writeCsv(() -> signal.generate(List.of(electrode), rateHz), layout, file);
            spec.commandLine()
                    .getErr()
                    .println(String.format(
                            Locale.ROOT,
                            "Wrote %s. Play it at %s points a second, with a peak of %.1f uV at the amplifier.",
                            file,
                            Require.plain(rateHz),
                            peak));
            return 0;
        }
    }
}
