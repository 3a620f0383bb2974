/** The DataStream API, which starts at {@link io.hullstream.flink.Hulls}. Depends on everything below it. */
@NullMarked
package io.hullstream.flink;

import org.jspecify.annotations.NullMarked;
