/** Internal: reads hull bytes in place, without decoding them. Depends on the codec. */
@NullMarked
package io.hullstream.codec.internal;

import org.jspecify.annotations.NullMarked;
