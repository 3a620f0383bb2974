package io.hullstream.flink.internal.state;

import io.hullstream.dynamic.DynamicHull;
import io.hullstream.geometry.Hull;
import io.hullstream.geometry.Location;
import io.hullstream.geometry.Space;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import org.apache.flink.api.common.functions.RuntimeContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple3;

/**
 * The hull of each member's latest position. A member is one entry of a map: its time, x and y. One that has left keeps
 * an entry with no position, so that a late position from before cannot bring it back.
 */
public record Members<M>(Space space, TypeInformation<M> memberType, Window window) implements HullKind<M> {
    @Override
    public String description() {
        return "members with " + window.description();
    }

    @Override
    public Loader<M> open(RuntimeContext runtime, boolean watched) {
        ValueState<Long> time = runtime.getState(new ValueStateDescriptor<>("members-time", Types.LONG));
        MapState<M, Tuple3<Long, Double, Double>> entries = runtime.getMapState(
                new MapStateDescriptor<>("members", memberType, Types.TUPLE(Types.LONG, Types.DOUBLE, Types.DOUBLE)));
        return () -> new Stored<>(this, time, entries, watched);
    }

    /** A member's latest update. The serial number tells apart those of one time. */
    private record Latest<M>(long time, long serial, Update<M> update) {}

    private static final class Stored<M> implements StoredHull<M> {
        private static final long BYTES_PER_MEMBER = 400;

        private final Window window;
        private final ValueState<Long> timeState;
        private final MapState<M, Tuple3<Long, Double, Double>> entries;
        private final boolean watched;
        private final DynamicHull hull;
        private final Map<M, Latest<M>> members = new HashMap<>();

        /** Empty if members never expire. */
        private final NavigableSet<Latest<M>> byAge =
                new TreeSet<>(Comparator.<Latest<M>>comparingLong(Latest::time).thenComparingLong(Latest::serial));

        private Set<M> unsaved = new HashSet<>();
        private long serial;
        private long time = Long.MIN_VALUE;
        private long now = Long.MIN_VALUE;

        Stored(
                Members<M> kind,
                ValueState<Long> timeState,
                MapState<M, Tuple3<Long, Double, Double>> entries,
                boolean watched)
                throws Exception {
            this.window = kind.window();
            this.timeState = timeState;
            this.entries = entries;
            this.watched = watched;
            this.hull = new DynamicHull(kind.space());
            Long stored = timeState.value();
            if (stored != null) {
                time = stored;
                for (Map.Entry<M, Tuple3<Long, Double, Double>> entry : entries.entries()) {
                    put(entry.getValue().f0, new Update<>(entry.getKey(), entry.getValue().f1, entry.getValue().f2));
                }
            }
        }

        @Override
        public Hull hull() {
            return hull;
        }

        @Override
        public long time() {
            return time;
        }

        @Override
        public boolean apply(long updateTime, Update<M> update) {
            Latest<M> before = members.get(update.member());
            if ((before != null && before.time() > updateTime) || window.deadline(updateTime) <= now) {
                return false;
            }
            boolean grew = mayLieOutside(update);
            if (before != null) {
                drop(before);
            }
            put(updateTime, update);
            mark(update, updateTime);
            return grew || (before != null && mayLieOutside(before.update()));
        }

        @Override
        public boolean advanceTo(long limit) {
            now = Math.max(now, limit);
            boolean changed = false;
            while (!byAge.isEmpty() && nextChange() <= limit) {
                Latest<M> silent = byAge.first();
                drop(silent);
                mark(silent.update(), window.deadline(silent.time()));
                changed = changed || mayLieOutside(silent.update());
            }
            return changed;
        }

        @Override
        public long nextChange() {
            return byAge.isEmpty() ? NEVER : window.deadline(byAge.first().time());
        }

        @Override
        public long nextRelease() {
            return nextChange();
        }

        @Override
        public void save() throws Exception {
            if (unsaved.isEmpty()) {
                return;
            }
            for (M member : unsaved) {
                Latest<M> latest = members.get(member);
                if (latest == null) {
                    entries.remove(member);
                } else {
                    entries.put(
                            member,
                            Tuple3.of(
                                    latest.time(),
                                    latest.update().x(),
                                    latest.update().y()));
                }
            }
            unsaved = new HashSet<>();
            timeState.update(members.isEmpty() ? null : time);
        }

        @Override
        public long heapBytes() {
            return BYTES_PER_MEMBER * Math.max(members.size(), unsaved.size());
        }

        private void put(long updateTime, Update<M> update) {
            Latest<M> latest = new Latest<>(updateTime, serial++, update);
            members.put(update.member(), latest);
            if (!window.equals(Window.UNBOUNDED)) {
                byAge.add(latest);
            }
            if (!update.isRemoval()) {
                hull.add(update.x(), update.y());
            }
        }

        private void drop(Latest<M> latest) {
            members.remove(latest.update().member());
            byAge.remove(latest);
            if (!latest.update().isRemoval()) {
                hull.remove(latest.update().x(), latest.update().y());
            }
        }

        private void mark(Update<M> update, long changeTime) {
            unsaved.add(update.member());
            mark(changeTime);
        }

        @Override
        public void mark(long changeTime) {
            time = Math.max(time, changeTime);
        }

        private boolean mayLieOutside(Update<M> update) {
            return !watched || (!update.isRemoval() && hull.locate(update.x(), update.y()) == Location.OUTSIDE);
        }
    }
}
