/** Internal: the structures behind hulls that lose points. Depends on the growing hulls and the geometry. */
@NullMarked
package io.hullstream.dynamic.internal;

import org.jspecify.annotations.NullMarked;
