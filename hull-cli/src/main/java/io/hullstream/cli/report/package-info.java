/** The map: one page that needs no network. Depends on the output, the job and the console. */
@NullMarked
package io.hullstream.cli.report;

import org.jspecify.annotations.NullMarked;
