/** Reads one cell as a time, a number, a position or a polygon. Depends on the tables and the messages. */
@NullMarked
package io.hullstream.tracks.value;

import org.jspecify.annotations.NullMarked;
