/** Reads drawn fences from files and from a topic's records. The shapes themselves are read by {@code hull-fence}. */
@NullMarked
package io.hullstream.cli.fence;

import org.jspecify.annotations.NullMarked;
