/** The geometry of shapes: how their parts are laid out and searched. It depends on the hulls' predicates. */
@NullMarked
package io.hullstream.fence.internal.shape;

import org.jspecify.annotations.NullMarked;
