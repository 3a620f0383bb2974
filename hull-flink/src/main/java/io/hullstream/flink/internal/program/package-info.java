/**
 * Internal: what each kind of operator does with a key's records, once a timeline has put them in order. Depends on the
 * timeline, the internal state and the data types.
 */
@NullMarked
package io.hullstream.flink.internal.program;

import org.jspecify.annotations.NullMarked;
