/** Reads geometries from well-known text and binary. It depends on JTS alone. */
@NullMarked
package io.hullstream.wkt;

import org.jspecify.annotations.NullMarked;
