/** How messages to the user are worded, and the exception that carries a refusal. Depends on nothing. */
@NullMarked
package io.hullstream.tracks.message;

import org.jspecify.annotations.NullMarked;
