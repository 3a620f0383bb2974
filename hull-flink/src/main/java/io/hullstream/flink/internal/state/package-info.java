/**
 * Internal: each kind of hull as it lies in keyed state. Knows nothing of watermarks, timers or users' records. Depends
 * on hull-core and the internal serializers.
 */
@NullMarked
package io.hullstream.flink.internal.state;

import org.jspecify.annotations.NullMarked;
