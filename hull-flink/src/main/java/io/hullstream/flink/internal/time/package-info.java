/** Internal: savepoints name the events' serializer by this package, so the serializer stays here. */
@NullMarked
package io.hullstream.flink.internal.time;

import org.jspecify.annotations.NullMarked;
