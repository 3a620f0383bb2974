package io.hullstream.sql.internal.value;

import io.hullstream.codec.HullCodec;
import io.hullstream.flink.internal.engine.WriteBackCache;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.internal.ring.Vertex;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what hull bytes decode to, since SQL hands a function the same bytes row after row. It is keyed by the
 * bytes themselves, so it cannot go stale. One cache serves all functions and threads: that bounds the heap however
 * many calls a job has, and a scalar function finds what the aggregate before it has just written.
 */
public final class DecodedHulls {
    private static final long CAPACITY_BYTES = 64 << 20;
    private static final long BYTES_PER_ENTRY = 250;
    private static final List<WriteBackCache<Decoded>> STRIPES = Stream.generate(
                    () -> new WriteBackCache<Decoded>(() -> CAPACITY_BYTES / 16))
            .limit(16)
            .toList();

    private DecodedHulls() {}

    /** The hull that some bytes hold. They must not change afterwards, and Flink's values do not. */
    public static ConvexPolygon decode(byte[] bytes) {
        Content content = new Content(bytes);
        WriteBackCache<Decoded> stripe = stripeOf(content);
        synchronized (stripe) {
            Decoded known = stripe.get(content);
            if (known != null) {
                return known.hull;
            }
        }
        ConvexPolygon hull = HullCodec.decode(bytes);
        remember(content, hull);
        return hull;
    }

    public static byte[] encode(ConvexPolygon hull) {
        byte[] bytes = HullCodec.encode(hull);
        remember(new Content(bytes), hull);
        return bytes;
    }

    private static void remember(Content content, ConvexPolygon hull) {
        WriteBackCache<Decoded> stripe = stripeOf(content);
        synchronized (stripe) {
            if (stripe.get(content) == null) {
                stripe.put(new Decoded(content, hull));
            }
        }
    }

    private static WriteBackCache<Decoded> stripeOf(Content content) {
        return STRIPES.get(Math.floorMod(content.hashCode(), STRIPES.size()));
    }

    private static final class Content {
        private final byte[] bytes;

        Content(byte[] bytes) {
            this.bytes = bytes;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Content that && Arrays.equals(bytes, that.bytes);
        }

        /** A hull ends in its checksum. */
        @Override
        public int hashCode() {
            return bytes.length < Integer.BYTES ? 0 : ByteBuffer.wrap(bytes).getInt(bytes.length - Integer.BYTES);
        }
    }

    private static final class Decoded extends WriteBackCache.Entry<Content> {
        private final ConvexPolygon hull;
        private final long heapBytes;

        Decoded(Content content, ConvexPolygon hull) {
            super(content);
            this.hull = hull;
            this.heapBytes = BYTES_PER_ENTRY + content.bytes.length + Vertex.HEAP_BYTES * hull.vertexCount();
        }

        @Override
        protected long heapBytes() {
            return heapBytes;
        }
    }
}
