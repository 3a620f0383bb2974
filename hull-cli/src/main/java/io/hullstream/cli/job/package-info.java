/** Runs rows through a Flink job on an embedded cluster. Depends on the library's public API and on the console. */
@NullMarked
package io.hullstream.cli.job;

import org.jspecify.annotations.NullMarked;
