/** The {@code hull} command: its options, and one class for each subcommand. Depends on the packages below it. */
@NullMarked
package io.hullstream.cli;

import org.jspecify.annotations.NullMarked;
