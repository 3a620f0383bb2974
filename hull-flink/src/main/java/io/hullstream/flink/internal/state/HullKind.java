package io.hullstream.flink.internal.state;

import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/** A kind of hull: which points count, and how they lie in state. */
public interface HullKind extends Serializable {
    /** The hull of all points, or of those in a window that ends. */
    static HullKind ofPoints(Space space, Timespan window) {
        return window.equals(Timespan.UNBOUNDED) ? new Growing(space) : new Sliding(space, window);
    }

    Space space();

    /** The type of the members. The stored format has a place for it in every kind of hull. */
    default TypeInformation<?> memberType() {
        return Types.VOID;
    }

    /** The hull that a key starts from, or null if it starts empty. */
    default @Nullable ConvexPolygon seedOf(Object key) {
        return null;
    }

    /** The name of a state in which each key that has a hull has a value. */
    String stateName();

    /** Names this kind to users. A savepoint opens only under the same description, so its wording is fixed. */
    String description();

    /**
     * Registers the state, and returns the step that loads the hull of Flink's current key.
     *
     * @param watched whether it is worth some work to tell that a hull has not changed
     */
    Callable<StoredHull> open(States states, boolean watched);
}
