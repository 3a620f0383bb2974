/**
 * Internal: the Flink functions, which read users' records, reject the bad ones and hand the rest to a timeline.
 * Depends on the other internal packages and on the data types.
 */
@NullMarked
package io.hullstream.flink.internal.join;

import org.jspecify.annotations.NullMarked;
