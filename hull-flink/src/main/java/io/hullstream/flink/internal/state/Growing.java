package io.hullstream.flink.internal.state;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import io.hullstream.incremental.internal.BucketedHull;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.base.IntSerializer;

/**
 * The hull of all of a key's points. Its head is one state value and each bucket an entry of a map, so that a change
 * writes the head and seldom more.
 */
public record Growing(Space space) implements HullKind<Void> {
    @Override
    public TypeInformation<Void> memberType() {
        return Types.VOID;
    }

    @Override
    public String description() {
        return "growing hulls";
    }

    @Override
    public Loader<Void> open(RuntimeContext runtime) {
        ValueState<Head> head = runtime.getState(new ValueStateDescriptor<>("hull-head", new Head.Serializer()));
        MapState<Integer, ConvexPolygon> buckets = runtime.getMapState(
                new MapStateDescriptor<>("hull-buckets", IntSerializer.INSTANCE, PolygonSerializer.INSTANCE));
        return () -> new Stored(space, head, buckets);
    }

    private static final class Stored implements StoredHull<Void> {
        private final ValueState<Head> headState;
        private final MapState<Integer, ConvexPolygon> bucketState;
        private BucketedHull hull;
        private BucketedHull saved;
        private long time;

        Stored(Space space, ValueState<Head> headState, MapState<Integer, ConvexPolygon> bucketState) throws Exception {
            this.headState = headState;
            this.bucketState = bucketState;
            Head head = Objects.requireNonNullElseGet(
                    headState.value(), () -> new Head(Long.MIN_VALUE, 0, ConvexPolygon.empty(space)));
            List<ConvexPolygon> buckets = new ArrayList<>();
            for (int i = 0; i < head.buckets(); i++) {
                buckets.add(requireNonNull(bucketState.get(i), "Damaged state: a bucket of the hull is missing"));
            }
            this.hull = BucketedHull.of(buckets, head.polygon());
            this.saved = hull;
            this.time = head.time();
        }

        @Override
        public Hull hull() {
            return hull;
        }

        @Override
        public long time() {
            return time;
        }

        /** The hull holds no point later than the watermark, so every query yet to be answered sees all of it. */
        @Override
        public boolean ignores(Update<Void> update) {
            Point point = requireNonNull(update.position());
            return hull.locate(point.x(), point.y()) != Location.OUTSIDE;
        }

        @Override
        public boolean apply(long pointTime, Update<Void> update) {
            Point point = requireNonNull(update.position());
            BucketedHull grown = hull.with(point.x(), point.y());
            if (grown == hull) {
                return false;
            }
            hull = grown;
            time = Math.max(time, pointTime);
            return true;
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A bucket that was not merged is the same object.
        public void save() throws Exception {
            if (hull == saved) {
                return;
            }
            List<ConvexPolygon> before = saved.buckets();
            List<ConvexPolygon> after = hull.buckets();
            for (int i = 0; i < Math.max(before.size(), after.size()); i++) {
                if (i >= after.size()) {
                    bucketState.remove(i);
                } else if (i >= before.size() || before.get(i) != after.get(i)) {
                    bucketState.put(i, after.get(i));
                }
            }
            headState.update(new Head(time, after.size(), hull.head()));
            saved = hull;
        }

        @Override
        public long heapBytes() {
            return hull.heapBytes();
        }
    }
}
