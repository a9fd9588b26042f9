package org.ictal.host.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.ictal.core.IctalException;
import org.ictal.host.files.TableWriter;
import picocli.CommandLine.Option;

/** Where a reproduction puts its results. */
final class ResultsFolder {
    @Option(names = "--out", required = true, paramLabel = "OUT", description = "The folder for results.csv.")
    private Path folder;

    /** Call before the work, so that a folder that cannot be written to costs no waiting. */
    TableWriter open() throws IOException {
        if (Files.exists(folder) && !Files.isDirectory(folder)) {
            throw new IctalException(folder + " is a file. Give --out a folder.");
        }
        return TableWriter.csv(Files.createDirectories(folder.toAbsolutePath()).resolve("results.csv"));
    }
}
