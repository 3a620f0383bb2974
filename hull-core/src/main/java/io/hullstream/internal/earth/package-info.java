/**
 * Internal: the Earth as a surface. Decisions are exact on directions from the centre of a sphere; lengths and areas
 * are WGS84's. Depends on the rings, on exact arithmetic and on GeographicLib.
 */
@NullMarked
package io.hullstream.internal.earth;

import org.jspecify.annotations.NullMarked;
