package io.hullstream.flink;

import static java.util.Objects.requireNonNull;

import io.hullstream.flink.internal.engine.Timespan;
import java.io.Serializable;
import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.flink.api.common.eventtime.TimestampAssigner;
import org.apache.flink.api.common.eventtime.TimestampAssignerSupplier;
import org.apache.flink.api.common.eventtime.Watermark;
import org.apache.flink.api.common.eventtime.WatermarkAlignmentParams;
import org.apache.flink.api.common.eventtime.WatermarkGenerator;
import org.apache.flink.api.common.eventtime.WatermarkGeneratorSupplier;
import org.apache.flink.api.common.eventtime.WatermarkOutput;
import org.apache.flink.api.common.eventtime.WatermarkStrategy;
import org.apache.flink.api.common.functions.MapFunction;
import org.apache.flink.util.clock.RelativeClock;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Timestamps and watermarks for a stream in which a device's clock may be wrong. Immutable.
 *
 * <pre>{@code
 * environment.fromSource(kafka, GuardedWatermarks.of(Ping::time, Duration.ofSeconds(30)), "Pings");
 * }</pre>
 *
 * <p>No one record can move the watermark. That follows the earlier of each two records in a row, less the disorder,
 * and never passes the wall clock. A record that is too far ahead gets the timestamp {@link Long#MAX_VALUE}, and one
 * whose time cannot be read gets none. Hullstream's operators reject both.
 *
 * @param <T> your record
 */
public final class GuardedWatermarks<T> implements WatermarkStrategy<T> {
    private static final long serialVersionUID = 1L;
    private static final Logger LOG = LoggerFactory.getLogger(GuardedWatermarks.class);
    private static final long NONE = TimestampAssigner.NO_TIMESTAMP;
    private static final long TOO_FAR_AHEAD = Long.MAX_VALUE;
    private static final long RECORDS_A_LEAP_COUNTS = 100;
    private static final long LIVE_MILLIS = Duration.ofDays(1).toMillis();

    private final Time<T> time;
    private final long disorder;
    private final Timespan maxAhead;
    private final Timespan maxLeap;

    /**
     * Reads a record's time.
     *
     * @param <T> your record
     */
    @FunctionalInterface
    public interface Time<T> extends Serializable {
        /** Milliseconds since 1970. */
        long of(T record) throws Exception;
    }

    private GuardedWatermarks(Time<T> time, long disorder, Timespan maxAhead, Timespan maxLeap) {
        this.time = time;
        this.disorder = disorder;
        this.maxAhead = maxAhead;
        this.maxLeap = maxLeap;
    }

    /**
     * For records that come at most some time out of order, which may be zero.
     *
     * @throws IllegalArgumentException if the disorder is negative
     */
    public static <T> GuardedWatermarks<T> of(Time<T> time, Duration disorder) {
        return new GuardedWatermarks<>(
                requireNonNull(time, "time"),
                disorder.isZero() ? 0 : Timespan.of(disorder, "Disorder").millis(),
                new Timespan(Duration.ofHours(1).toMillis()),
                new Timespan(Duration.ofDays(365).toMillis()));
    }

    /** As {@link #of}, for records whose time is an {@link Instant}. A record with a null time gets no timestamp. */
    public static <T> GuardedWatermarks<T> ofInstants(MapFunction<T, Instant> time, Duration disorder) {
        requireNonNull(time, "time");
        return of(record -> time.map(record).toEpochMilli(), disorder);
    }

    /** Rejects a record that is further ahead of the wall clock than this, one hour by default. */
    public GuardedWatermarks<T> maxAhead(Duration limit) {
        return new GuardedWatermarks<>(time, disorder, Timespan.of(limit, "A lead"), maxLeap);
    }

    /**
     * Rejects a record that is further ahead of all before it than this, 365 days by default. This guards a replay of
     * old data, where the wall clock says little. It does not apply to a source's first two records, to a record of the
     * last day, or to one that another rejected record among the last hundred bears out. So a real gap costs one record
     * at most.
     */
    public GuardedWatermarks<T> maxLeap(Duration limit) {
        return new GuardedWatermarks<>(time, disorder, maxAhead, Timespan.of(limit, "A leap"));
    }

    @Override
    public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
        return new Stamper();
    }

    @Override
    public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
        return new Follower(() -> false);
    }

    /**
     * As in Flink, but a source with a busy split is never taken for idle. Flink does that for a moment if one of the
     * source's splits has had no watermark yet. So such a split gets the watermark {@code Long.MIN_VALUE + 1} after
     * half of the timeout. Under watermark alignment, that pauses the other sources until the split is idle or has
     * records.
     */
    @Override
    public WatermarkStrategy<T> withIdleness(Duration idleTimeout) {
        long halfTimeout = TimeUnit.MILLISECONDS.convert(idleTimeout) / 2;
        WatermarkStrategy<T> generators = context -> {
            RelativeClock clock = context.getInputActivityClock();
            long start = clock.relativeTimeMillis();
            return new Follower(() -> clock.relativeTimeMillis() - start >= halfTimeout);
        };
        return generators
                .withTimestampAssigner((TimestampAssignerSupplier<T>) this)
                .withIdleness(idleTimeout);
    }

    /** As in Flink. {@link #withIdleness} has the same effect before and after it. */
    @Override
    public WatermarkStrategy<T> withWatermarkAlignment(String group, Duration maxDrift, Duration updateInterval) {
        WatermarkStrategy<T> aligned = WatermarkStrategy.super.withWatermarkAlignment(group, maxDrift, updateInterval);
        return new Aligned<>(this, aligned.getAlignmentParameters());
    }

    private record Aligned<T>(GuardedWatermarks<T> guarded, WatermarkAlignmentParams alignment)
            implements WatermarkStrategy<T> {
        @Override
        public TimestampAssigner<T> createTimestampAssigner(TimestampAssignerSupplier.Context context) {
            return guarded.createTimestampAssigner(context);
        }

        @Override
        public WatermarkGenerator<T> createWatermarkGenerator(WatermarkGeneratorSupplier.Context context) {
            return guarded.createWatermarkGenerator(context);
        }

        @Override
        public WatermarkAlignmentParams getAlignmentParameters() {
            return alignment;
        }

        @Override
        public WatermarkStrategy<T> withIdleness(Duration idleTimeout) {
            return guarded.withIdleness(idleTimeout)
                    .withWatermarkAlignment(
                            alignment.getWatermarkGroup(),
                            Duration.ofMillis(alignment.getMaxAllowedWatermarkDrift()),
                            Duration.ofMillis(alignment.getUpdateInterval()));
        }
    }

    private final class Stamper implements TimestampAssigner<T> {
        private long now = NONE;
        private long latest = NONE;
        private long rejectedLeap = NONE;
        private long recordsAtLeap;
        private long records;
        private boolean hasLogged;

        @Override
        public long extractTimestamp(T record, long given) {
            long stamp;
            try {
                stamp = time.of(record);
            } catch (Exception unreadable) {
                if (!hasLogged) {
                    LOG.warn("The timestamp function threw. Such records get no timestamp.", unreadable);
                    hasLogged = true;
                }
                return NONE;
            }
            if (stamp == NONE) {
                return NONE;
            }
            now = stamp > now ? System.currentTimeMillis() : now;
            if (stamp > maxAhead.deadline(now)) {
                return TOO_FAR_AHEAD;
            }
            long witness = ++records - recordsAtLeap <= RECORDS_A_LEAP_COUNTS ? rejectedLeap : NONE;
            boolean leaps =
                    records > 2 && stamp < now - LIVE_MILLIS && stamp > maxLeap.deadline(Math.max(latest, witness));
            if (leaps) {
                rejectedLeap = stamp;
                recordsAtLeap = records;
            }
            latest = leaps ? latest : Math.max(latest, stamp);
            return leaps ? TOO_FAR_AHEAD : stamp;
        }
    }

    private final class Follower implements WatermarkGenerator<T> {
        private final BooleanSupplier needsAnyWatermark;
        private long previous = NONE;
        private long confirmed = NONE;

        Follower(BooleanSupplier needsAnyWatermark) {
            this.needsAnyWatermark = needsAnyWatermark;
        }

        @Override
        public void onEvent(T record, long stamp, WatermarkOutput output) {
            if (stamp != NONE && stamp != TOO_FAR_AHEAD) {
                confirmed = Math.max(confirmed, Math.min(previous, stamp));
                previous = stamp;
            }
        }

        @Override
        public void onPeriodicEmit(WatermarkOutput output) {
            long reached = Math.min(confirmed, System.currentTimeMillis());
            if (reached > NONE + disorder + 1) {
                output.emitWatermark(new Watermark(reached - disorder - 1));
            } else {
                // Watermark alignment leaves a reader out of its group only while the reader has exactly the least
                // time.
                output.emitWatermark(new Watermark(needsAnyWatermark.getAsBoolean() ? NONE + 1 : NONE));
            }
        }
    }
}
