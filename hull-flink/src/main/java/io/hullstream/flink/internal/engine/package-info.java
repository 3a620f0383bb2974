/**
 * Internal: orders, buffers, expires and caches each key's events, and passes them to a program. It knows no geometry,
 * and uses only Flink's public API. Start at {@link io.hullstream.flink.internal.engine.Timeline}.
 */
@NullMarked
package io.hullstream.flink.internal.engine;

import org.jspecify.annotations.NullMarked;
