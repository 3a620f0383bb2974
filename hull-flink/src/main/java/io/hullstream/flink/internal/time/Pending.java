package io.hullstream.flink.internal.time;

import io.hullstream.flink.internal.engine.Program;
import io.hullstream.flink.internal.engine.States;
import io.hullstream.flink.internal.event.HullEvent;
import io.hullstream.flink.internal.event.HullEvent.Located;
import io.hullstream.flink.internal.event.HullEvent.MemberUpdate;
import io.hullstream.flink.internal.event.HullEvent.NewPoint;
import io.hullstream.flink.internal.event.HullEvent.PositionRecord;
import io.hullstream.flink.internal.event.HullEvent.QueryRecord;
import io.hullstream.flink.internal.event.HullEvent.Recorded;
import io.hullstream.flink.internal.event.HullEvent.Replacement;
import io.hullstream.flink.internal.event.HullEvent.Update;
import io.hullstream.flink.internal.serial.PolygonSerializer;
import io.hullstream.flink.internal.serial.ValueSerializer;
import java.io.IOException;
import org.apache.flink.api.common.serialization.SerializerConfig;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.common.typeutils.TypeSerializer;
import org.apache.flink.api.common.typeutils.TypeSerializerSchemaCompatibility;
import org.apache.flink.api.common.typeutils.TypeSerializerSnapshot;
import org.apache.flink.core.memory.DataInputView;
import org.apache.flink.core.memory.DataOutputView;

/**
 * The serializer of events that wait in state. Savepoints name its nested {@link Snapshot}, so it keeps this name and
 * package. It writes the time and the kind; then x, y, a flag and the member, where the event has those; then the
 * user's record, if the event has one. After its time and kind, a replacement has its order of arrival and hull bytes,
 * and an update with its record has the whole update and then the record.
 */
public final class Pending extends ValueSerializer<HullEvent> {
    private static final long serialVersionUID = 1L;
    private static final int REPLACEMENT = 0;
    private static final int UPDATE = 1;
    private static final int QUERY = 2;
    private static final int POSITION = 3;
    private static final int RECORDED = 4;

    private final TypeSerializer<Object> members;
    private final TypeSerializer<Object> records;

    private Pending(TypeSerializer<?> members, TypeSerializer<?> records) {
        super(members, records);
        this.members = typed(members);
        this.records = typed(records);
    }

    /** The order and the serializer for one of the sealed types of {@link HullEvent}. */
    public static <EVENT extends HullEvent> Program.EventType<EVENT> eventType(
            States states, TypeInformation<?> memberType, TypeInformation<?> recordType) {
        Pending serializer = new Pending(states.serializer(memberType), states.serializer(recordType));
        return new Program.EventType<>(HullEvent::compare, typed(serializer));
    }

    @Override
    public HullEvent copy(HullEvent event) {
        if (event instanceof QueryRecord<?> query) {
            return new QueryRecord<>(query.time(), records.copy(query.record()));
        } else if (event instanceof PositionRecord<?> position) {
            return new PositionRecord<>(position.time(), position.x(), position.y(), records.copy(position.record()));
        } else if (event instanceof MemberUpdate update) {
            return new MemberUpdate(update.time(), members.copy(update.member()), update.x(), update.y());
        } else if (event instanceof Recorded<?> recorded) {
            return new Recorded<>((Update) copy(recorded.update()), records.copy(recorded.record()));
        }
        return event;
    }

    @Override
    public void serialize(HullEvent event, DataOutputView out) throws IOException {
        out.writeLong(event.time());
        out.writeByte(event.kind());
        if (event instanceof Recorded<?> recorded) {
            serialize(recorded.update(), out);
            records.serialize(recorded.record(), out);
        } else if (event instanceof Replacement replacement) {
            out.writeLong(replacement.arrival());
            PolygonSerializer.INSTANCE.serialize(replacement.hull(), out);
        } else if (event instanceof Located located) {
            out.writeDouble(located.x());
            out.writeDouble(located.y());
            out.writeBoolean(event instanceof MemberUpdate);
        }
        if (event instanceof QueryRecord<?> query) {
            records.serialize(query.record(), out);
        } else if (event instanceof PositionRecord<?> position) {
            records.serialize(position.record(), out);
        } else if (event instanceof MemberUpdate update) {
            members.serialize(update.member(), out);
        }
    }

    @Override
    public HullEvent deserialize(DataInputView in) throws IOException {
        long time = in.readLong();
        int kind = in.readByte();
        if (kind == QUERY) {
            return new QueryRecord<>(time, records.deserialize(in));
        } else if (kind == RECORDED) {
            return new Recorded<>((Update) deserialize(in), records.deserialize(in));
        } else if (kind == REPLACEMENT) {
            return new Replacement(time, in.readLong(), PolygonSerializer.INSTANCE.deserialize(in));
        } else if (kind != UPDATE && kind != POSITION) {
            throw new IOException("Damaged state: there is no pending record of kind " + kind);
        }
        double x = in.readDouble();
        double y = in.readDouble();
        if (in.readBoolean()) {
            return new MemberUpdate(time, members.deserialize(in), x, y);
        }
        return kind == UPDATE ? new NewPoint(time, x, y) : new PositionRecord<>(time, x, y, records.deserialize(in));
    }

    @Override
    public Format<HullEvent> snapshotConfiguration() {
        return new Snapshot(this);
    }

    /** Savepoints name this class. */
    public static final class Snapshot extends Format<HullEvent> {
        public Snapshot() {}

        private Snapshot(Pending serializer) {
            super(serializer);
        }

        /** Events that were written with no type of record hold no records, so any type of record can read them. */
        @Override
        public TypeSerializerSchemaCompatibility<HullEvent> resolveSchemaCompatibility(
                TypeSerializerSnapshot<HullEvent> old) {
            if (old instanceof Snapshot stored && stored.hasNoRecords() && !hasNoRecords()) {
                return TypeSerializerSchemaCompatibility.compatibleAfterMigration();
            }
            return super.resolveSchemaCompatibility(old);
        }

        private boolean hasNoRecords() {
            TypeSerializer<Void> none = Types.VOID.createSerializer((SerializerConfig) null);
            return getNestedSerializerSnapshots()[1].getClass()
                    == none.snapshotConfiguration().getClass();
        }

        @Override
        protected Pending createOuterSerializerWithNestedSerializers(TypeSerializer<?>[] parts) {
            return new Pending(parts[0], parts[1]);
        }
    }
}
