package io.hullstream.flink.internal.state;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Space;
import io.hullstream.incremental.internal.BucketedHull;
import io.hullstream.incremental.internal.GrowingHull;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;

/**
 * The hull of all of a key's points. Its head is one state value and each bucket an entry of a map, so that a change
 * writes the head and seldom more.
 */
public record Growing(Space space) implements HullKind {
    @Override
    public String description() {
        return "growing hulls";
    }

    @Override
    public Callable<StoredHull> open(States states, boolean watched) {
        ValueState<Head> head = states.value("hull-head", new Head.Serializer());
        MapState<Integer, ConvexPolygon> buckets =
                states.map("hull-buckets", states.serializer(Types.INT), PolygonSerializer.INSTANCE);
        return () -> {
            Head stored = Objects.requireNonNullElseGet(
                    head.value(), () -> new Head(Long.MIN_VALUE, 0, ConvexPolygon.empty(space)));
            List<ConvexPolygon> stack = new ArrayList<>();
            for (int i = 0; i < stored.buckets(); i++) {
                stack.add(requireNonNull(buckets.get(i), "Damaged state: a bucket of the hull is missing"));
            }
            return new Stored(BucketedHull.of(stack, stored.polygon()), stored.time(), head, buckets);
        };
    }

    private static final class Stored extends GrowingHull implements StoredHull {
        private final ValueState<Head> headState;
        private final MapState<Integer, ConvexPolygon> bucketState;
        private BucketedHull saved;
        private long time;

        Stored(
                BucketedHull saved,
                long time,
                ValueState<Head> headState,
                MapState<Integer, ConvexPolygon> bucketState) {
            super(saved);
            this.saved = saved;
            this.time = time;
            this.headState = headState;
            this.bucketState = bucketState;
        }

        @Override
        public Hull hull() {
            return this;
        }

        @Override
        public long time() {
            return time;
        }

        /** The hull holds no point later than the watermark, so every query yet to be answered sees all of it. */
        @Override
        public boolean ignores(double x, double y) {
            return covers(x, y);
        }

        @Override
        public boolean apply(Update update) {
            return add(update.x(), update.y());
        }

        @Override
        public void changedAt(long changeTime) {
            time = Math.max(time, changeTime);
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A bucket that was not merged is the same object.
        public void save() throws Exception {
            BucketedHull hull = buckets();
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
    }
}
