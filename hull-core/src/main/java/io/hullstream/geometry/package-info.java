/**
 * Points, spaces, the queries that every hull answers, and the immutable convex polygon. Depends only on the internal
 * geometry.
 */
@NullMarked
package io.hullstream.geometry;

import org.jspecify.annotations.NullMarked;
