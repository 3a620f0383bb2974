package io.hullstream.flink.data;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.typeinfo.TypeInfo;
import org.jspecify.annotations.Nullable;

/**
 * A position with the fences that contain it.
 *
 * @param <F> what stands for a fence: a drawn fence's id or properties, or the key of a hull
 * @param <R> your position record
 */
@TypeInfo(HullTypes.Factory.class)
public final class Located<F, R> {
    private final R record;
    private final List<F> fences;
    private final boolean late;

    /** A result with these values, such as a test of your own functions needs. */
    public Located(R record, List<F> fences, boolean late) {
        this.record = requireNonNull(record, "record");
        this.fences = List.copyOf(fences);
        this.late = late;
    }

    /** The record as it came. */
    public R record() {
        return record;
    }

    /** The fences that have the position inside or on their boundary, in order of their ids. There may be none. */
    public List<F> fences() {
        return fences;
    }

    /** Whether the record came behind the watermark, and so was held against the fences as of a later time. */
    public boolean late() {
        return late;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Located<?, ?> that
                && record.equals(that.record)
                && fences.equals(that.fences)
                && late == that.late;
    }

    @Override
    public int hashCode() {
        return Objects.hash(record, fences, late);
    }

    @Override
    public String toString() {
        return record + " in " + fences + (late ? ", late" : "");
    }
}
