package org.ictal.host.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.ictal.recording.EdfWriter;
import org.ictal.recording.Recording;
import org.ictal.rig.signal.Seizure;
import org.ictal.rig.signal.SyntheticEeg;

/** A folder of synthetic BIDS data, and the command line run in it. An at sign in a command stands for the folder. */
final class Workshop {
    record Run(int exit, String out, String err) {}

    private final Path folder;

    Workshop(Path folder) throws IOException {
        this.folder = folder;
        String small = "version = 1\nbands-hz = 2-8 8-20\nfamilies = spectrum\nviews = now drift\nfeatures = 8\n";
        Files.writeString(path("small.recipe"), small + "network.hidden = 8\nnetwork.steps = 200\n");
        Files.writeString(
                path("forest.recipe"), small + "classifier = forest\nforest.trees = 12\naugmented-copies = 1\n");
    }

    Path path(String relative) {
        return folder.resolve(relative);
    }

    Run run(String line) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int exit = Main.commandLine()
                .setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(line.split(" ", -1))
                        .map(word -> word.replace("@", folder + "/"))
                        .toArray(String[]::new));
        return new Run(exit, out.toString(), err.toString());
    }

    static SyntheticEeg eeg(long seed, double seconds) {
        return SyntheticEeg.builder().seed(seed).rateHz(128).seconds(seconds);
    }

    /** 80 s with a seizure from 45 to 75 s. */
    Path patient(String corpus, String subject, int run) throws IOException {
        Seizure.Kind kind = subject.hashCode() % 2 == 0 ? Seizure.Kind.FOCAL_LEFT : Seizure.Kind.FOCAL_RIGHT;
        return write(
                corpus, subject, run, eeg(31L * subject.hashCode() + run, 80).seizure(kind, 45, 30), "45\t30\tsz");
    }

    Path write(String corpus, String subject, int run, SyntheticEeg eeg, String events) throws IOException {
        Path file = path(corpus + "/sub-" + subject + "/eeg/sub-" + subject + "_run-" + run + "_eeg.edf");
        try (Recording source = eeg.build();
                EdfWriter writer =
                        EdfWriter.to(file, source.format()).range(-3000, 3000).open()) {
            float[] frame = new float[source.format().channels()];
            while (source.read(frame)) {
                writer.write(frame);
            }
            writer.finish();
        }
        label(file, events);
        return file;
    }

    static Path labelsOf(Path recording) {
        return Path.of(recording.toString().replace("_eeg.edf", "_events.tsv"));
    }

    static void label(Path recording, String events) throws IOException {
        Files.writeString(labelsOf(recording), "onset\tduration\teventType\n" + events + "\n");
    }
}
