package io.hullstream.benchmarks;

import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;

/** A baseline of two inputs, which takes each key's records in order of time. */
abstract class TimeOrdered<KEY, EVENT extends Sample> extends KeyedCoProcessFunction<KEY, EVENT, EVENT, Verdict> {
    private static final long serialVersionUID = 1L;

    private final TypeInformation<EVENT> type;
    private transient EventTimeBuffer<EVENT> waiting;

    TimeOrdered(TypeInformation<EVENT> type) {
        this.type = type;
    }

    /** Takes one key's records of one time. */
    abstract void handle(List<EVENT> due, Collector<Verdict> out) throws Exception;

    @Override
    public void open(OpenContext context) {
        waiting = new EventTimeBuffer<>(getRuntimeContext(), type);
    }

    @Override
    public final void processElement1(EVENT fix, Context context, Collector<Verdict> out) throws Exception {
        waiting.add(fix, context.timerService());
    }

    @Override
    public final void processElement2(EVENT query, Context context, Collector<Verdict> out) throws Exception {
        waiting.add(query, context.timerService());
    }

    @Override
    public final void onTimer(long time, OnTimerContext context, Collector<Verdict> out) throws Exception {
        handle(waiting.remove(time), out);
    }
}
