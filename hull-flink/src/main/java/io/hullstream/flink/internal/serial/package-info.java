/** Internal: what all of Hullstream's Flink serializers and types are built from. Depends on hull-core and Flink. */
@NullMarked
package io.hullstream.flink.internal.serial;

import org.jspecify.annotations.NullMarked;
