/** Internal: runs the engine in a Flink operator. No other package touches Flink's internal classes. */
@NullMarked
package io.hullstream.flink.internal.operator;

import org.jspecify.annotations.NullMarked;
