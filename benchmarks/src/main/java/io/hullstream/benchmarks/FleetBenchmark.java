package io.hullstream.benchmarks;

import io.hullstream.flink.Hulls;
import io.hullstream.geometry.Space;
import java.util.List;
import org.apache.flink.api.common.functions.OpenContext;
import org.apache.flink.api.common.state.ValueState;
import org.apache.flink.api.common.state.ValueStateDescriptor;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.datastream.KeyedStream;
import org.apache.flink.streaming.api.functions.co.KeyedCoProcessFunction;
import org.apache.flink.util.Collector;

/**
 * The join on a {@link FleetLoad}, with default settings and checkpoints. Besides the {@link FleetOptions},
 * {@code -Dfleet.latency} gives the number of keys at which latency is measured too, or 0 for none.
 */
final class FleetBenchmark {
    private static final int KEYS_FOR_LATENCY = 300_000;
    private static final FleetVariant PLANE = hullstream("hullstream", Space.PLANE);
    private static final List<FleetVariant> VARIANTS = List.of(
            baseline("floor", new OneRead()),
            PLANE,
            hullstream("earth", Space.EARTH),
            baseline("jts", new JtsBaseline<>(Ping.TYPE)));

    private FleetBenchmark() {}

    static void run(Report report) throws Exception {
        FleetOptions options = FleetOptions.of("fleet", "2000,300000,1000000", VARIANTS);
        for (int keys : options.keys()) {
            FleetLoad load = new FleetLoad(keys);
            for (Backend backend : options.backends()) {
                String prefix = "fleet." + backend.label() + "." + keys + ".";
                FleetRace race = new FleetRace(report, prefix);
                race.run(load, backend, VARIANTS, options);
                race.requireSameResults("hullstream", "jts");
                race.reportRatio("vs_jts", "hullstream", "jts");
                race.reportRatio("vs_floor", "hullstream", "floor");
                race.reportRatio("earth_vs_plane", "earth", "hullstream");
                if (race.ran("hullstream") && keys == Integer.getInteger("fleet.latency", KEYS_FOR_LATENCY)) {
                    double[] millis = new FleetTrial(load, backend, PLANE, options.length())
                            .latenciesAt(race.speed("hullstream") / 2);
                    report.put(prefix + "latency.median_ms", millis[millis.length / 2]);
                    report.put(prefix + "latency.p99_ms", millis[(int) (0.99 * millis.length)]);
                }
            }
        }
    }

    private static FleetVariant hullstream(String name, Space space) {
        return new FleetVariant(
                name,
                false,
                pings -> Hulls.in(space, fixes(pings), Ping::x, Ping::y)
                        .contains(queries(pings), Ping::x, Ping::y)
                        .map(Verdict::of));
    }

    private static FleetVariant baseline(String name, KeyedCoProcessFunction<String, Ping, Ping, Verdict> function) {
        return new FleetVariant(
                name, true, pings -> fixes(pings).connect(queries(pings)).process(function));
    }

    private static KeyedStream<Ping, String> fixes(DataStream<Ping> pings) {
        return pings.filter(ping -> !ping.query()).keyBy(Ping::key);
    }

    private static KeyedStream<Ping, String> queries(DataStream<Ping> pings) {
        return pings.filter(Ping::query).keyBy(Ping::key);
    }

    /** The least that a job with state costs: it reads one value a record, and gives each query a blank verdict. */
    private static final class OneRead extends KeyedCoProcessFunction<String, Ping, Ping, Verdict> {
        private static final long serialVersionUID = 1L;

        private transient ValueState<Long> firstSeen;

        @Override
        public void open(OpenContext context) {
            firstSeen = getRuntimeContext().getState(new ValueStateDescriptor<>("first-seen", Types.LONG));
        }

        @Override
        public void processElement1(Ping fix, Context context, Collector<Verdict> out) throws Exception {
            if (firstSeen.value() == null) {
                firstSeen.update(fix.time());
            }
        }

        @Override
        public void processElement2(Ping query, Context context, Collector<Verdict> out) throws Exception {
            out.collect(new Verdict(query.time(), firstSeen.value() == null, 0));
        }
    }
}
