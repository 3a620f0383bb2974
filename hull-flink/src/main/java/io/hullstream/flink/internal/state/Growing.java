package io.hullstream.flink.internal.state;

import static java.util.Objects.requireNonNull;

import io.hullstream.codec.HullCodec;
import io.hullstream.codec.internal.EncodedHull;
import io.hullstream.flink.data.Answer;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Space;
import io.hullstream.incremental.internal.BucketedHull;
import io.hullstream.incremental.internal.GrowingHull;
import io.hullstream.internal.ring.Shape;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.typeinfo.Types;
import org.jspecify.annotations.Nullable;

/**
 * The hull of all of a key's points. Its head is one state value and each bucket an entry of a map, so that a change
 * writes the head and seldom more.
 *
 * <p>A typical hull is all head. In memory it then stays in the bytes that state holds, which is what lets a large
 * fleet fit in the cache. It is decoded for a point that is not plainly inside, and stays decoded if that happens
 * often.
 *
 * @param seeds the hulls that keys start from
 */
public record Growing(Space space, Map<?, ConvexPolygon> seeds) implements HullKind {
    public Growing(Space space) {
        this(space, Map.of());
    }

    @Override
    public @Nullable ConvexPolygon seedOf(Object key) {
        return seeds.get(key);
    }

    @Override
    public String stateName() {
        return "hull-head";
    }

    @Override
    public String description() {
        return "growing hulls";
    }

    @Override
    public Callable<StoredHull> open(States states, boolean watched) {
        Shared shared = new Shared(
                space,
                new Head(Long.MIN_VALUE, 0, HullCodec.encode(ConvexPolygon.empty(space))),
                states.value(stateName(), new Head.Serializer()),
                states.map("hull-buckets", states.serializer(Types.INT), PolygonSerializer.INSTANCE),
                new long[1]);
        return () -> new Stored(shared);
    }

    /**
     * What the hulls of one subtask share.
     *
     * @param decodedUses one number: how often any of the hulls has been used in its decoded form
     */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Shared(
            Space space,
            Head empty,
            ValueState<Head> head,
            MapState<Integer, ConvexPolygon> buckets,
            long[] decodedUses) {}

    private static final class Stored extends Hull implements StoredHull {
        /** A hull stays decoded if it is needed again before the subtask has needed so many others. */
        private static final long RECENT_USES = 1 << 15;

        private static final long BYTES_PER_HULL = 80;
        private static final long BYTES_PER_DECODED_HULL = 200;

        private final Shared shared;
        private long time;
        private boolean unsaved;

        /** The head. While {@link #headIsStale} it lacks the newest points, but still lies within the hull. */
        private byte[] head;

        private boolean headIsStale;
        private List<ConvexPolygon> savedBuckets = List.of();
        private @Nullable GrowingHull decoded;
        private long lastUse = -RECENT_USES;

        Stored(Shared shared) throws Exception {
            Head stored = Objects.requireNonNullElse(shared.head().value(), shared.empty());
            this.shared = shared;
            this.time = stored.time();
            this.head = stored.polygon();
            if (stored.buckets() > 0) {
                savedBuckets = new ArrayList<>();
                for (int i = 0; i < stored.buckets(); i++) {
                    savedBuckets.add(
                            requireNonNull(shared.buckets().get(i), "Damaged state: a hull's bucket is missing"));
                }
                decoded();
            }
        }

        @Override
        public Hull hull() {
            return decoded == null ? this : decoded;
        }

        @Override
        public Answer.Status status() {
            return decoded == null && EncodedHull.vertexCount(head) > 0 ? Answer.Status.OK : Answer.Status.of(hull());
        }

        @Override
        public long time() {
            return time;
        }

        /** The hull holds no point later than the watermark, so every query yet to be answered sees all of it. */
        @Override
        public boolean ignores(double x, double y) {
            return decoded == null ? isPlainlyInside(x, y) || EncodedHull.hasVertex(head, x, y) : decoded.covers(x, y);
        }

        @Override
        public boolean apply(Update update) {
            boolean changed = (decoded != null || !isPlainlyInside(update.x(), update.y()))
                    && decoded().add(update.x(), update.y());
            headIsStale |= changed;
            unsaved |= changed;
            return changed;
        }

        @Override
        public void replace(ConvexPolygon hull) {
            ConvexPolygon start = hull.isGlobal() ? hull : ConvexPolygon.empty(space());
            GrowingHull grown = new GrowingHull(BucketedHull.of(List.of(), start));
            hull.vertices().forEach(vertex -> grown.add(vertex.x(), vertex.y())); // A large hull needs buckets.
            head = HullCodec.encode(start);
            headIsStale = true;
            decoded = grown;
            unsaved = true;
        }

        @Override
        public void changedAt(long changeTime) {
            time = Math.max(time, changeTime);
        }

        @Override
        public void compact() {
            if (decoded == null) {
                return;
            }
            long use = ++shared.decodedUses()[0];
            if (use - lastUse > RECENT_USES
                    && savedBuckets.isEmpty()
                    && encode().isEmpty()
                    && EncodedHull.isWorthTesting(head)) {
                decoded = null;
            }
            lastUse = use;
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A bucket that was not merged is the same object.
        public void save() throws Exception {
            if (!unsaved) {
                return;
            }
            List<ConvexPolygon> buckets = encode();
            for (int i = 0; i < Math.max(savedBuckets.size(), buckets.size()); i++) {
                if (i >= buckets.size()) {
                    shared.buckets().remove(i);
                } else if (i >= savedBuckets.size() || savedBuckets.get(i) != buckets.get(i)) {
                    shared.buckets().put(i, buckets.get(i));
                }
            }
            shared.head().update(new Head(time, buckets.size(), head));
            savedBuckets = buckets;
            unsaved = false;
        }

        @Override
        public long heapBytes() {
            return BYTES_PER_HULL + head.length + (decoded == null ? 0 : BYTES_PER_DECODED_HULL + decoded.heapBytes());
        }

        @Override
        public Space space() {
            return shared.space();
        }

        @Override
        public ConvexPolygon toPolygon() {
            return decoded().toPolygon();
        }

        @Override
        protected Shape shape() {
            return shapeOf(decoded());
        }

        @Override
        protected boolean isPlainlyInside(double x, double y) {
            return EncodedHull.isPlainlyInside(head, x, y);
        }

        private GrowingHull decoded() {
            if (decoded == null) {
                decoded = new GrowingHull(BucketedHull.of(savedBuckets, HullCodec.decode(head)));
            }
            return decoded;
        }

        /** Brings the head's bytes up to date, and returns the buckets under the head. */
        private List<ConvexPolygon> encode() {
            if (decoded == null) {
                return List.of();
            }
            BucketedHull hull = decoded.buckets();
            head = headIsStale ? HullCodec.encode(hull.head()) : head;
            headIsStale = false;
            return hull.buckets();
        }
    }
}
