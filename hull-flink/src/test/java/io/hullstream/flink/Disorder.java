package io.hullstream.flink;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.apache.flink.util.function.ThrowingConsumer;
import org.apache.flink.util.function.ThrowingRunnable;

/** Plays records out of order, with watermarks that make none of them late, and with restarts in between. */
final class Disorder {
    private static final int MOST_DELAY = 40;
    private static final int RESTARTS = 5;

    private final Random random;
    private final List<Arrival> arrivals = new ArrayList<>();

    private record Arrival(long time, ThrowingRunnable<Exception> send) {}

    Disorder(long seed) {
        this.random = new Random(seed);
    }

    /** Plays pings and asks to their end, and closes the subtasks. */
    static void play(long seed, Subtasks<?> subtasks, List<Ping> pings, List<Ask> asks) throws Exception {
        Disorder disorder = new Disorder(seed);
        pings.forEach(ping -> disorder.add(ping.time(), () -> subtasks.send(ping)));
        asks.forEach(ask -> disorder.add(ask.time, () -> subtasks.send(ask)));
        disorder.play(subtasks, subtasks::watermark);
    }

    void add(long time, ThrowingRunnable<Exception> send) {
        arrivals.add(new Arrival(time + random.nextInt(MOST_DELAY), send));
    }

    void play(Subtasks<?> subtasks, ThrowingConsumer<Long, Exception> watermark) throws Exception {
        arrivals.sort(Comparator.comparingLong(Arrival::time));
        int untilRestart = arrivals.size() / (RESTARTS + 1);
        for (int i = 0; i < arrivals.size(); i++) {
            arrivals.get(i).send().run();
            if (random.nextInt(10) == 0) {
                watermark.accept(arrivals.get(i).time() - MOST_DELAY);
            }
            if (i % untilRestart == untilRestart - 1) {
                subtasks.restart();
            }
        }
        watermark.accept(Long.MAX_VALUE);
        subtasks.close();
        assertThat(subtasks.lateResults()).isZero();
    }
}
