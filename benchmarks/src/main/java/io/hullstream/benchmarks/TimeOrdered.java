package io.hullstream.benchmarks;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.MapState;
import org.apache.flink.api.common.state.MapStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;

/** The baselines' way to event time: records buffered by timestamp, with a timer for each timestamp. */
abstract class TimeOrdered extends KeyedCoProcessFunction<Long, Event, Event, Verdict> {
    private static final long serialVersionUID = 1L;

    private transient MapState<Long, List<Event>> waiting;

    /** Takes one key's records of one time. */
    abstract void handle(List<Event> due, Collector<Verdict> out) throws Exception;

    @Override
    public void open(OpenContext context) {
        waiting = getRuntimeContext()
                .getMapState(new MapStateDescriptor<>("waiting", Types.LONG, Types.LIST(EventSerializer.TYPE)));
    }

    @Override
    public final void processElement1(Event fix, Context context, Collector<Verdict> out) throws Exception {
        buffer(fix, context);
    }

    @Override
    public final void processElement2(Event query, Context context, Collector<Verdict> out) throws Exception {
        buffer(query, context);
    }

    @Override
    public final void onTimer(long time, OnTimerContext context, Collector<Verdict> out) throws Exception {
        List<Event> due = waiting.get(time);
        waiting.remove(time);
        handle(due, out);
    }

    private void buffer(Event event, Context context) throws Exception {
        List<Event> events = Objects.requireNonNullElseGet(waiting.get(event.time()), ArrayList::new);
        events.add(event);
        waiting.put(event.time(), events);
        context.timerService().registerEventTimeTimer(event.time());
    }
}
