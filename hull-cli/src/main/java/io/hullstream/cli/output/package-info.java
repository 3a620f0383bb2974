/** Turns results into JSON Lines or CSV, and writes them safely. Depends on the job's rows and on the console. */
@NullMarked
package io.hullstream.cli.output;

import org.jspecify.annotations.NullMarked;
