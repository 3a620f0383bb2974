/** Runs a subcommand's job on files or on topics. Depends on the options and the packages below them. */
@NullMarked
package io.hullstream.cli.run;

import org.jspecify.annotations.NullMarked;
