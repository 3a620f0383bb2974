/**
 * Files and records of every format, as rows of text under a header. It knows nothing of what the columns mean. Depends
 * on the messages.
 */
@NullMarked
package io.hullstream.tracks.table;

import org.jspecify.annotations.NullMarked;
