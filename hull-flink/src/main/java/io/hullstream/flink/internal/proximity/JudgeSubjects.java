package io.hullstream.flink.internal.proximity;

import io.hullstream.flink.internal.proximity.Message.Delivery;
import io.hullstream.flink.internal.proximity.Message.Position;
import org.apache.flink.api.common.typeinfo.TypeInformation;

/** The last step of hulls as fences. It has each subject's positions, and a copy of each hull that is near them. */
public interface JudgeSubjects<KEY extends Comparable<? super KEY>, SUBJECT, RECORD, OUT>
        extends Step<SUBJECT, KEY, SUBJECT, RECORD, OUT> {
    @Override
    default SUBJECT addressOf(Message<KEY, SUBJECT, RECORD> message) {
        return message instanceof Position<KEY, SUBJECT, RECORD> position
                ? position.subject()
                : ((Delivery<KEY, SUBJECT, RECORD>) message).party().right();
    }

    @Override
    default TypeInformation<SUBJECT> addressType() {
        return schema().subjects();
    }
}
