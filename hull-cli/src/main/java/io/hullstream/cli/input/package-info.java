/** Turns what hull-tracks reads into the job's rows. Depends on the output, the job's rows and the console. */
@NullMarked
package io.hullstream.cli.input;

import org.jspecify.annotations.NullMarked;
