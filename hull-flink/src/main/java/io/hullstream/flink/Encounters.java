package io.hullstream.flink;

import io.hullstream.flink.data.Encounter;
import io.hullstream.flink.data.Rejected;
import org.apache.flink.streaming.api.datastream.SingleOutputStreamOperator;
import org.apache.flink.util.OutputTag;

/**
 * Reports when the hulls of two keys come within a distance of each other, and when they part. Immutable.
 *
 * <pre>{@code
 * var recent = Hulls.onEarth(pings.keyBy(Ping::vessel), Ping::lon, Ping::lat).window(Duration.ofMinutes(10));
 * Encounters.of(recent).within(200).uid("encounters").print();
 * }</pre>
 *
 * <p>A pair is judged at each time at which either hull changes, once all changes of that time are made. A point that
 * leaves a window is a change. A late point changes its hull just after the watermark, and events that were emitted
 * stay as they are. When a bounded input ends, all windows run out, and so their encounters end.
 *
 * <p>The work is done by four operators. On the result, {@code uid}, {@code setParallelism}, {@code setMaxParallelism},
 * {@code slotSharingGroup} with a name and {@code getSideOutput} apply to all four.
 *
 * @param <K> the key, whose order must agree with its {@code equals}
 */
public final class Encounters<K extends Comparable<? super K>> {
    private final ProximityJob<K, ?> job;

    private Encounters(ProximityJob<K, ?> job) {
        this.job = job;
    }

    /**
     * The encounters between the keys of some hulls, which may grow, slide or follow members.
     *
     * @throws IllegalStateException if the hulls are of readings, or in arrival order
     */
    public static <K extends Comparable<? super K>> Encounters<K> of(HullStream<K> hulls) {
        return new Encounters<>(ProximityJob.of(hulls, "encounters"));
    }

    /**
     * Bounds how many hulls may lie on top of each other, 500 by default, because n hulls on one spot are n(n - 1) / 2
     * encounters. Each hull has a loose bounding box. If a new box overlaps more than this many boxes that are at least
     * half its size, its hull is left out in that place, as if it were empty. The hull is tried again when it has moved
     * or grown out of that box.
     *
     * @throws IllegalArgumentException unless it is at least 1
     */
    public Encounters<K> maxCrowd(int hulls) {
        return new Encounters<>(job.withMaxCrowd(hulls));
    }

    /**
     * Sends a key to a side output of the result each time that it is {@linkplain #maxCrowd left out} of a place.
     * Without one, that is only logged and counted.
     */
    public Encounters<K> sideOutputCrowded(OutputTag<Rejected<K>> tag) {
        return new Encounters<>(job.withCrowdedTag(tag));
    }

    /**
     * The start and the end of each time that two hulls are at most a length apart. With 0 they must touch or overlap.
     * The length is in metres on the Earth, and must be the same after a restore.
     *
     * @throws IllegalArgumentException unless the length is finite and not negative
     */
    public SingleOutputStreamOperator<Encounter<K>> within(double length) {
        return job.encounters(Checks.length(length, "The distance of an encounter"));
    }
}
