package io.hullstream.flink.internal.proximity;

import io.hullstream.flink.internal.engine.Program;
import io.hullstream.flink.internal.engine.States;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** A program that takes messages: each step but the first. */
public interface Step<GROUP, KEY extends Comparable<? super KEY>, SUBJECT, RECORD, OUT>
        extends Program<GROUP, Message<KEY, SUBJECT, RECORD>, OUT> {
    Schema<KEY, SUBJECT, RECORD> schema();

    /** The Flink key that a message to this step is for. */
    GROUP addressOf(Message<KEY, SUBJECT, RECORD> message);

    TypeInformation<GROUP> addressType();

    TypeInformation<OUT> resultType();

    @Override
    default Map<String, String> fixedSettings() {
        return Map.of("space", schema().space().name());
    }

    @Override
    default EventType<Message<KEY, SUBJECT, RECORD>> eventType(States states) {
        return new EventType<>(Message::compare, states.serializer(schema().messages()));
    }
}
