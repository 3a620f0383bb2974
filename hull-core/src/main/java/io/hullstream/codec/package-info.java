/** The bytes of a hull. Depends on the geometry. */
@NullMarked
package io.hullstream.codec;

import org.jspecify.annotations.NullMarked;
