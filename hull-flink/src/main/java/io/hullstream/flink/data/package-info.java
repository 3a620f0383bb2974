/**
 * What goes into and comes out of Hullstream's operators, with its Flink types. Depends on hull-core and the internal
 * serializers.
 */
@NullMarked
package io.hullstream.flink.data;

import org.jspecify.annotations.NullMarked;
