/** How the command speaks to its user. Depends on nothing else of it. */
@NullMarked
package io.hullstream.cli.console;

import org.jspecify.annotations.NullMarked;
