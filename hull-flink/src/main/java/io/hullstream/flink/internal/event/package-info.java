/** Internal: the events that Hullstream's programs receive from the engine. Depends on the engine. */
@NullMarked
package io.hullstream.flink.internal.event;

import org.jspecify.annotations.NullMarked;
