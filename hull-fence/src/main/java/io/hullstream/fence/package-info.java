/** Drawn shapes, their reader and their index. It depends on the hulls, JTS and Jackson's parser, and not on Flink. */
@NullMarked
package io.hullstream.fence;

import org.jspecify.annotations.NullMarked;
