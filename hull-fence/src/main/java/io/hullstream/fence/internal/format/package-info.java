/** Shapes to and from GeoJSON, WKT, WKB, JTS and their own bytes. */
@NullMarked
package io.hullstream.fence.internal.format;

import org.jspecify.annotations.NullMarked;
