/** Internal: savepoints name the key's serializer by this package, so the key stays here. */
@NullMarked
package io.hullstream.flink.internal.join;

import org.jspecify.annotations.NullMarked;
