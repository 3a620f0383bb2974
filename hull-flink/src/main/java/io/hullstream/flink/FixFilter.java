package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.data.Rejected;
import io.hullstream.flink.internal.engine.Input;
import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.flink.internal.engine.TimelineOptions;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.operator.Operators;
import io.hullstream.flink.internal.program.Reach;
import io.hullstream.flink.internal.program.SpeedCheck;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.io.Serializable;
import java.time.Duration;
import java.util.function.Consumer;
import org.apache.flink.configuration.MemorySize;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;
import org.jspecify.annotations.Nullable;

/**
 * Keeps wild fixes out of a stream, before it goes to a hull, a monitor or a fence. Immutable.
 *
 * <pre>{@code
 * DataStream<Ping> sound = FixFilter.onEarth(Ping::lon, Ping::lat)
 *         .maxSpeed(25, Duration.ofMinutes(2))
 *         .sideOutputRejectedData(wild)
 *         .applyTo(pings.keyBy(Ping::vessel));
 * }</pre>
 *
 * <p>It works in event time. Each key must be one moving thing: for members or subjects, key by those. Every record
 * comes out once, with its timestamp or in the side output.
 *
 * @param <P> your point record
 */
public final class FixFilter<P> {
    private final Space space;
    private final Coordinate<P> x;
    private final Coordinate<P> y;

    // Set only on a fresh copy, before it is returned.
    private double speed = Double.POSITIVE_INFINITY;
    private long patience;
    private @Nullable Box bounds;
    private Coordinate<P> accuracy = record -> Double.NaN;
    private double worstAccuracy;
    private TimelineOptions options = TimelineOptions.DEFAULT;
    private @Nullable OutputTag<Rejected<P>> rejectedTag;

    private record Box(Point least, Point greatest) implements Serializable {
        boolean holds(Point point) {
            boolean fromLeast = point.x() >= least.x();
            boolean toGreatest = point.x() <= greatest.x();
            return (least.x() <= greatest.x() ? fromLeast && toGreatest : fromLeast || toGreatest)
                    && point.y() >= least.y()
                    && point.y() <= greatest.y();
        }
    }

    private FixFilter(Space space, Coordinate<P> x, Coordinate<P> y) {
        this.space = space;
        this.x = x;
        this.y = y;
    }

    /** For fixes on the {@link Space#EARTH Earth}, in degrees. */
    public static <P> FixFilter<P> onEarth(Coordinate<P> longitude, Coordinate<P> latitude) {
        return in(Space.EARTH, longitude, latitude);
    }

    /** For fixes on the {@link Space#PLANE plane}. */
    public static <P> FixFilter<P> onPlane(Coordinate<P> x, Coordinate<P> y) {
        return in(Space.PLANE, x, y);
    }

    /** For fixes in a space that is chosen at run time. */
    public static <P> FixFilter<P> in(Space space, Coordinate<P> x, Coordinate<P> y) {
        return new FixFilter<>(requireNonNull(space, "space"), requireNonNull(x, "x"), requireNonNull(y, "y"));
    }

    /**
     * Rejects fixes that imply a greater speed. A track's first fix, and one that jumps, wait until following fixes
     * agree with them or disagree. So a real relocation is accepted, and one bad fix never locks out good ones.
     *
     * @param lengthsPerSecond metres a second on the Earth
     * @param patience the longest that a fix waits, which should span three fixes. Watermarks are held back by this
     *     much, and so is every answer and event downstream.
     */
    public FixFilter<P> maxSpeed(double lengthsPerSecond, Duration patience) {
        return with(copy -> {
            copy.speed = Checks.positive(lengthsPerSecond, "A speed");
            copy.patience = Timespan.of(patience, "Patience").millis();
        });
    }

    /**
     * Rejects fixes outside a box of coordinates, whose edges belong to it. On the Earth, a west that is greater than
     * the east makes a box across the antimeridian.
     *
     * @throws IllegalArgumentException if the corners are not valid or the box is inside out
     */
    public FixFilter<P> bounds(double west, double south, double east, double north) {
        Point least = space.point(west, south);
        Point greatest = space.point(east, north);
        if (south > north || (space == Space.PLANE && west > east)) {
            throw new IllegalArgumentException(
                    "Bounds run from the least corner to the greatest, not from " + least + " to " + greatest);
        }
        boolean allRound = space == Space.EARTH && east - west >= 360;
        return with(copy -> copy.bounds =
                allRound ? new Box(new Point(-180, south), new Point(180, north)) : new Box(least, greatest));
    }

    /**
     * Rejects fixes whose reported accuracy, an error such as a radius in metres, is greater. Give NaN for none
     * reported.
     */
    public FixFilter<P> maxAccuracy(Coordinate<P> reported, double limit) {
        return with(copy -> {
            copy.accuracy = requireNonNull(reported, "reported");
            copy.worstAccuracy = Checks.positive(limit, "An accuracy");
        });
    }

    /** Sends wild and bad fixes to a side output of the result, with the reason. Without one they are only counted. */
    public FixFilter<P> sideOutputRejectedData(OutputTag<Rejected<P>> tag) {
        return with(copy -> copy.rejectedTag = requireNonNull(tag));
    }

    /** As {@link HullStream#cacheSize}. */
    public FixFilter<P> cacheSize(MemorySize size) {
        return with(copy -> copy.options = options.cacheSize(size));
    }

    /** As {@link HullStream#maxWait}. When nothing comes for that long, patience runs out for the fixes in doubt. */
    public FixFilter<P> maxWait(Duration wait) {
        return with(copy -> copy.options = options.maxWait(wait));
    }

    /** As {@link HullStream#maxBacklog}. */
    public FixFilter<P> maxBacklog(long records) {
        return with(copy -> copy.options = options.maxBacklog(records));
    }

    /** As {@link HullStream#expireAfter}. Fixes that are still in doubt then are decided. */
    public FixFilter<P> expireAfter(Duration silence) {
        return with(copy -> copy.options = options.expireAfter(silence));
    }

    /** The fixes that pass. This is one operator with its own state; give it a {@code uid}. */
    public <K> SingleOutputStreamOperator<P> applyTo(KeyedStream<P, K> tracks) {
        Checks.withEquals(tracks.getKeyType(), "key");
        OutputTag<Rejected<P>> rejected = Checks.cleanTag(tracks, rejectedTag);
        SpeedCheck<K, P> program = new SpeedCheck<>(new Reach(space, speed), patience, tracks.getType(), rejected);
        return new Operators<>(program, options, tracks.getType())
                .on(tracks, new Input<>("Points", reader(tracks), null, null, rejected));
    }

    private Input.Reader<P, PositionRecord<P>> reader(DataStream<P> tracks) {
        RecordReader<P, Point> positions = Checks.positions(tracks, space, x, y);
        Coordinate<P> reported = Checks.clean(tracks, accuracy);
        double limit = worstAccuracy;
        Box box = bounds;
        return (record, time) -> {
            Point point = positions.read(record);
            if (box != null && !box.holds(point)) {
                throw new IllegalArgumentException("Out of bounds: " + point);
            }
            if (reported.of(record) > limit) {
                throw new IllegalArgumentException(
                        "Inaccurate fix: it reports " + reported.of(record) + ", over the limit of " + limit);
            }
            return new PositionRecord<>(time, point.x(), point.y(), record);
        };
    }

    private FixFilter<P> with(Consumer<FixFilter<P>> change) {
        FixFilter<P> copy = new FixFilter<>(space, x, y);
        copy.speed = speed;
        copy.options = options;
        copy.patience = patience;
        copy.bounds = bounds;
        copy.accuracy = accuracy;
        copy.worstAccuracy = worstAccuracy;
        copy.rejectedTag = rejectedTag;
        change.accept(copy);
        return copy;
    }
}
