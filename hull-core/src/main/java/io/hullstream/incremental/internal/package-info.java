/**
 * Internal: the buckets of the growing hull, laid open for code that stores them one by one. Depends on the geometry.
 */
@NullMarked
package io.hullstream.incremental.internal;

import org.jspecify.annotations.NullMarked;
