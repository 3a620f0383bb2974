package io.hullstream.flink;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/** The Flink types of events, which are plain records but for the user's key and subject. */
final class EventTypes {
    private EventTypes() {}

    /** The type of a record class, given those of its generic fields by name. */
    @SuppressWarnings("unchecked") // A class literal cannot carry type arguments.
    static <E> TypeInformation<E> of(Class<?> event, Map<String, TypeInformation<?>> generic) {
        Map<String, TypeInformation<?>> fields = new HashMap<>(generic);
        for (RecordComponent field : event.getRecordComponents()) {
            fields.computeIfAbsent(field.getName(), name -> TypeInformation.of(field.getType()));
        }
        return (TypeInformation<E>) Types.POJO(event, fields);
    }
}
