package io.hullstream.benchmarks;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.tuple.Tuple5;
import org.apache.flink.api.java.typeutils.TupleTypeInfo;

/** A record of the {@link FleetLoad}. It has a text key, and Flink's own tuple serializer writes it. */
@SuppressWarnings("unchecked") // Every subclass of a tuple inherits an unchecked copy().
public final class Ping extends Tuple5<String, Long, Double, Double, Boolean> implements Sample {
    static final TypeInformation<Ping> TYPE =
            new TupleTypeInfo<>(Ping.class, Types.STRING, Types.LONG, Types.DOUBLE, Types.DOUBLE, Types.BOOLEAN);

    private static final long serialVersionUID = 1L;

    /** For Flink. */
    public Ping() {}

    Ping(String key, long time, double x, double y, boolean query) {
        super(key, time, x, y, query);
    }

    String key() {
        return f0;
    }

    @Override
    public long time() {
        return f1;
    }

    @Override
    public double x() {
        return f2;
    }

    @Override
    public double y() {
        return f3;
    }

    @Override
    public boolean query() {
        return f4;
    }
}
