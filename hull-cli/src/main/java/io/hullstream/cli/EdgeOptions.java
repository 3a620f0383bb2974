package io.hullstream.cli;

import picocli.CommandLine.Option;

/** The options that say when an edge counts as crossed. */
final class EdgeOptions {
    @Option(
            names = "--margin",
            paramLabel = "LENGTH",
            description = "A fix counts towards an exit only if it is more than this far outside. Default: 0.")
    double margin;

    @Option(
            names = "--confirm",
            paramLabel = "N",
            description = "An exit or an entry takes so many fixes in a row. Default: 1.")
    int confirm = 1;
}
