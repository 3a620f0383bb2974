package io.hullstream.flink.internal.serial;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.Map;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;

/** The Flink types of Java records that have fields of the user's types. */
public final class RecordTypes {
    private RecordTypes() {}

    /** The type of a record class, given those of its generic fields by name. */
    @SuppressWarnings("unchecked") // A class literal cannot carry type arguments.
    public static <RECORD> TypeInformation<RECORD> of(Class<?> type, Map<String, TypeInformation<?>> generic) {
        Map<String, TypeInformation<?>> fields = new HashMap<>(generic);
        for (RecordComponent field : type.getRecordComponents()) {
            fields.computeIfAbsent(field.getName(), name -> TypeInformation.of(field.getType()));
        }
        return (TypeInformation<RECORD>) Types.POJO(type, fields);
    }
}
