/** The demo's simulated fleet and its summary. Depends on the job's rows. */
@NullMarked
package io.hullstream.cli.demo;

import org.jspecify.annotations.NullMarked;
