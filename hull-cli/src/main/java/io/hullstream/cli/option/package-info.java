/** The options that subcommands share, and the settings that they stand for. Depends on the packages below it. */
@NullMarked
package io.hullstream.cli.option;

import org.jspecify.annotations.NullMarked;
