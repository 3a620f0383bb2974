/** The hull that only grows. Depends on the geometry. */
@NullMarked
package io.hullstream.incremental;

import org.jspecify.annotations.NullMarked;
