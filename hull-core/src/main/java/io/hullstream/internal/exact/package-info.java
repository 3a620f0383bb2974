/** Internal: exact arithmetic on doubles, and the filtered predicates built on it. Depends on nothing. */
@NullMarked
package io.hullstream.internal.exact;

import org.jspecify.annotations.NullMarked;
