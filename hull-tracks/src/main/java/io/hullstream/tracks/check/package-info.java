/** Judges fixes by the other fixes of their track, in bounded memory. Depends on the tables and the messages. */
@NullMarked
package io.hullstream.tracks.check;

import org.jspecify.annotations.NullMarked;
