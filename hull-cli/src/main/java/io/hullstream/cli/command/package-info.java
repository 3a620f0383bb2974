/** One class for each subcommand. Depends on the runners, the options and the packages below them. */
@NullMarked
package io.hullstream.cli.command;

import org.jspecify.annotations.NullMarked;
