package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.stream.Stream;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.java.functions.KeySelector;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/** What the fluent API checks of its arguments, so that a mistake shows when the job is built. */
final class Checks {
    private Checks() {}

    /** Frees a function of an outer object that it does not use, and fails now if it cannot be serialized. */
    static <F> F clean(DataStream<?> stream, F function) {
        return stream.getExecutionEnvironment().clean(requireNonNull(function));
    }

    static <T> @Nullable OutputTag<T> cleanTag(DataStream<?> stream, @Nullable OutputTag<T> tag) {
        return tag == null ? null : clean(stream, tag);
    }

    static <T> RecordReader<T, Point> positions(DataStream<T> stream, Space space, Coordinate<T> x, Coordinate<T> y) {
        Coordinate<T> first = clean(stream, x);
        Coordinate<T> second = clean(stream, y);
        requireNonNull(space, "space");
        return record -> space.point(first.of(record), second.of(record));
    }

    /** Reads a member or a subject, and rejects a record that has none. */
    static <T, N> RecordReader<T, N> names(DataStream<T> stream, KeySelector<T, N> selector, String role) {
        KeySelector<T, N> cleaned = clean(stream, selector);
        return record -> {
            N name = cleaned.getKey(record);
            if (name == null) {
                throw new IllegalArgumentException("The record has no " + role);
            }
            return name;
        };
    }

    /**
     * RocksDB compares keys by their bytes, so Flink lets a type with no equals pass, but a cache would never find it
     * again.
     */
    static <T> TypeInformation<T> withEquals(TypeInformation<T> type, String role) {
        if (Stream.of(type.getTypeClass().getMethods())
                .anyMatch(method -> method.getName().equals("equals") && method.getDeclaringClass() == Object.class)) {
            throw new IllegalArgumentException("A " + role + " needs equals and hashCode, which "
                    + type.getTypeClass().getTypeName() + " lacks");
        }
        return type;
    }

    static ConvexPolygon hullIn(Space space, Hull hull) {
        if (hull.space() != space) {
            throw new IllegalArgumentException("Bad shape: the hull's space is " + hull.space() + ", and not " + space);
        }
        return hull.toPolygon();
    }

    static double finite(double value, String role) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(role + " must be a finite number, but is " + value);
        }
        return value;
    }

    /** Gives 0 for -0, so that a setting reads the same in state. */
    static double length(double value, String role) {
        if (!Double.isFinite(value) || value < 0) {
            throw new IllegalArgumentException(role + " must be a finite length of 0 or more, but is " + value);
        }
        return Math.abs(value);
    }

    static double positive(double value, String role) {
        if (!Double.isFinite(value) || value <= 0) {
            throw new IllegalArgumentException(role + " must be a finite number above 0, but is " + value);
        }
        return value;
    }
}
