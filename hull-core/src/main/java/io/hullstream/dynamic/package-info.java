/** The hull that points can be removed from. Depends on the geometry. */
@NullMarked
package io.hullstream.dynamic;

import org.jspecify.annotations.NullMarked;
