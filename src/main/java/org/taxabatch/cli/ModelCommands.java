package org.taxabatch.cli;

import picocli.CommandLine.Command;

@Command(name = "model", description = "Fetch models.", mixinStandardHelpOptions = true)
final class ModelCommands {
    private ModelCommands() {}
}
