/**
 * Reads users' files and records into fixes and queries, and accounts for every row that is bad. Start at
 * {@link io.hullstream.tracks.TrackReader}. This module serves the hull command: none of its packages is public API.
 */
@NullMarked
package io.hullstream.tracks;

import org.jspecify.annotations.NullMarked;
