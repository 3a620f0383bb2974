package io.hullstream.cli.input;

import com.fasterxml.jackson.databind.node.ObjectNode;
import io.hullstream.cli.console.Console;
import java.util.function.Consumer;

/**
 * What holds for every file of a run.
 *
 * @param strict whether a bad row ends the run
 * @param rejects takes each bad row
 */
public record Reading(Console console, Times times, boolean strict, Consumer<ObjectNode> rejects) {}
