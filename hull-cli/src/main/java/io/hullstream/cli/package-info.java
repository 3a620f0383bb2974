/** The entry points: the {@code hull} command and the job jar. Depends on the packages below it. */
@NullMarked
package io.hullstream.cli;

import org.jspecify.annotations.NullMarked;
