/** The R-tree behind the fence index. It knows boxes and paths, and no shapes. */
@NullMarked
package io.hullstream.fence.internal.index;

import org.jspecify.annotations.NullMarked;
