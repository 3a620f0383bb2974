package io.hullstream.cli.option;

import picocli.CommandLine.Option;

/** The options that say when an edge counts as crossed. */
public final class EdgeOptions {
    @Option(
            names = "--margin",
            paramLabel = "LENGTH",
            description = "A fix counts towards an exit only if it is more than this far outside. Default: 0.")
    public double margin;

    @Option(
            names = "--confirm",
            paramLabel = "N",
            description = "An exit or an entry takes so many fixes in a row. Default: 1.")
    public int confirm = 1;
}
