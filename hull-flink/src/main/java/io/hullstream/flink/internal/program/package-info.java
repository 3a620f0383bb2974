/**
 * Internal: what the join, the monitors, the geofence and the filter do with a key's events once the engine has put
 * them in order. Depends on the engine, the events, the hulls in state and the data types.
 */
@NullMarked
package io.hullstream.flink.internal.program;

import org.jspecify.annotations.NullMarked;
