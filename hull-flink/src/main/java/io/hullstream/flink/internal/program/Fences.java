package io.hullstream.flink.internal.program;

import io.hullstream.flink.data.FenceEvent;
import io.hullstream.flink.data.Transition;
import io.hullstream.flink.internal.engine.KeyContext;
import io.hullstream.flink.internal.engine.KeyProcessor;
import io.hullstream.flink.internal.engine.Metrics;
import io.hullstream.flink.internal.engine.RecordReader;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.engine.Timespan;
import io.hullstream.flink.internal.event.HullEvent.FenceInput;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.state.ExpiringMap;
import io.hullstream.flink.internal.state.HullKind;
import io.hullstream.geometry.Point;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeutils.TypeSerializer;

/**
 * The geofence: holds subjects' positions against their key's hull. Savepoints name the nested {@link Subject}, so this
 * class keeps its name and package.
 *
 * @param subjects reads the subject from a user's record
 * @param idle how long a silent subject is remembered
 */
public record Fences<KEY, RECORD, SUBJECT>(
        HullKind kind,
        TypeInformation<RECORD> recordType,
        TypeInformation<SUBJECT> subjectType,
        RecordReader<RECORD, SUBJECT> subjects,
        GeofenceRule rule,
        Timespan idle)
        implements HullProgram<KEY, FenceInput, FenceEvent<KEY, SUBJECT>> {
    /**
     * A subject as of its latest position.
     *
     * @param dwellsAt when its stay becomes a dwell. That is never while it is outside, or once the dwell is reported.
     */
    public record Subject(long time, double x, double y, double distance, Hysteresis.Side side, long dwellsAt)
            implements ExpiringMap.Timed {
        Point position() {
            return new Point(x, y);
        }
    }

    @Override
    public String description() {
        return "geofence events";
    }

    @Override
    public Map<String, Timespan> timeouts() {
        return Map.of("subjects-time", idle);
    }

    @Override
    public Callable<KeyProcessor<KEY, FenceInput, FenceEvent<KEY, SUBJECT>>> open(States states, Metrics metrics) {
        HullProcessor.Store store = new HullProcessor.Store(kind, false, states, metrics);
        ExpiringMap.State<SUBJECT, Subject> state =
                ExpiringMap.State.open(states, "subjects", subjectType, Subject.class);
        TypeSerializer<SUBJECT> names = states.serializer(subjectType);
        return () -> new Processor<>(this, store, new ExpiringMap<>(state, idle), names);
    }

    private static final class Processor<KEY, RECORD, SUBJECT>
            extends HullProcessor<KEY, FenceInput, FenceEvent<KEY, SUBJECT>> {
        private static final long BYTES_PER_SUBJECT = 300;

        private final Fences<KEY, RECORD, SUBJECT> program;
        private final ExpiringMap<SUBJECT, Subject> subjects;
        private final TypeSerializer<SUBJECT> names;

        Processor(
                Fences<KEY, RECORD, SUBJECT> program,
                Store store,
                ExpiringMap<SUBJECT, Subject> subjects,
                TypeSerializer<SUBJECT> names)
                throws Exception {
            super(store);
            this.program = program;
            this.subjects = subjects;
            this.names = names;
        }

        @Override
        public long time() {
            return Math.max(stored.time(), subjects.time());
        }

        @Override
        public void advanceTo(KeyContext<KEY, FenceEvent<KEY, SUBJECT>> context, long time) {
            for (var idle = subjects.pollExpired(time); idle != null; idle = subjects.pollExpired(time)) {
                if (idle.value().side().inside()) {
                    stored.advanceTo(idle.deadline());
                    emit(context, idle.name(), idle.deadline(), Transition.EXPIRE, idle.value(), false);
                }
            }
            stored.advanceTo(time);
        }

        @Override
        public void process(KeyContext<KEY, FenceEvent<KEY, SUBJECT>> context, FenceInput event, long now, boolean late)
                throws Exception {
            if (event instanceof Update update) {
                apply(update, now);
                return;
            }
            @SuppressWarnings("unchecked") // The input of positions made the event.
            PositionRecord<RECORD> position = (PositionRecord<RECORD>) event;
            SUBJECT name = program.subjects().read(position.record());
            Subject before = subjects.get(name);
            // A late position is not judged if the subject has a newer one, or would be forgotten by now.
            if ((before == null || before.time() <= event.time())
                    && program.idle().deadline(event.time()) > now) {
                GeofenceRule.Step step =
                        program.rule().next(Region.of(stored.hull()), before, event.time(), position.point());
                subjects.put(name, step.subject());
                if (step.transition() != null) {
                    emit(context, name, event.time(), step.transition(), step.subject(), late);
                }
            }
        }

        @Override
        public long nextTimer() {
            return Math.min(super.nextTimer(), subjects.nextExpiry());
        }

        @Override
        public void save() throws Exception {
            super.save();
            subjects.save();
        }

        @Override
        public long heapBytes() {
            return super.heapBytes() + BYTES_PER_SUBJECT * subjects.size();
        }

        private void emit(
                KeyContext<KEY, FenceEvent<KEY, SUBJECT>> context,
                SUBJECT name,
                long time,
                Transition transition,
                Subject subject,
                boolean late) {
            SUBJECT copy = names.copy(name);
            Point at = subject.position();
            double distance = subject.distance();
            context.emit(
                    time, new FenceEvent<>(context.key(), copy, time, transition, at, distance, stored.status(), late));
        }
    }
}
