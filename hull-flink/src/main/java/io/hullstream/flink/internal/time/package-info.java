/**
 * Internal: puts each key's updates and queries in order of time, with one timer a key and a cache of decoded hulls.
 * Depends on the internal state and serializers.
 */
@NullMarked
package io.hullstream.flink.internal.time;

import org.jspecify.annotations.NullMarked;
