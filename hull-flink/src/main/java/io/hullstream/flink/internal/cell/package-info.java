/** Bounding boxes, the cells that spread them over subtasks, and an index of them. This package knows no Flink. */
@NullMarked
package io.hullstream.flink.internal.cell;

import org.jspecify.annotations.NullMarked;
