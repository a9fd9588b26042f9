package org.ictal.host.cli;

import picocli.CommandLine.Command;

@Command(
        name = "reproduce",
        description = "Rebuild a paper's results from data.",
        synopsisSubcommandLabel = "PAPER",
        subcommands = {
            ReproduceVisibilityCommand.class,
            ReproduceHierarchicalCommand.class,
            ReproducePredictionCommand.class
        })
final class ReproduceCommand {}
