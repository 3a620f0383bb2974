/** Internal: the plane as a surface. Depends on the rings and on exact arithmetic. */
@NullMarked
package io.hullstream.internal.plane;

import org.jspecify.annotations.NullMarked;
