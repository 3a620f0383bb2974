package io.hullstream.sql;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.flink.testing.Backend;
import io.hullstream.flink.testing.Cluster;
import io.hullstream.flink.testing.Feed;
import io.hullstream.flink.testing.Outlet;
import io.hullstream.geometry.Point;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.apache.flink.test.junit5.MiniClusterExtension;
import org.apache.flink.types.Row;
import org.apache.flink.types.RowKind;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flink's time to live runs on the wall clock, so this test must wait for it. */
class TimeToLiveSqlTest {
    @RegisterExtension
    static final MiniClusterExtension CLUSTER = Cluster.onLoopback();

    private static final int VERTICES = 200;
    private static final int PAUSES = 14;
    private static final long PAUSE_MILLIS = 250;

    @ParameterizedTest
    @CsvSource({"HEAP, 3s, ''", "ROCKSDB, 0s, /*+ STATE_TTL('fixes' = '3s') */"})
    void aBusyGroupKeepsItsWholeHull(Backend backend, String timeToLive, String hint) throws Exception {
        Feed<Row> feed = new Feed<>();
        for (int i = 0; i < VERTICES; i++) {
            feed.record(fixAt(i), 0);
        }
        List<CompletableFuture<?>> pauses = new ArrayList<>();
        Stream.generate(CompletableFuture::new).limit(PAUSES).forEach(pause -> {
            pauses.add(pause);
            feed.waitFor(pause).record(fixAt(0), 0);
        });
        // A new vertex makes the trie join the hulls of its parts again, and so shows whether they are still there.
        feed.record(fixAt(VERTICES), 0);
        Outlet<Row> outlet = new Sql(backend, "parallelism.default", "1", "table.exec.state.ttl", timeToLive)
                .table("fixes", feed)
                .outlet("SELECT " + hint
                        + " k, CARDINALITY(HULL_VERTICES(DYNAMIC_HULL_AGG(x, y))) FROM fixes GROUP BY k")
                .start();

        outlet.await(VERTICES);
        for (CompletableFuture<?> pause : pauses) {
            Thread.sleep(PAUSE_MILLIS);
            pause.complete(null);
        }

        assertThat(Sql.settled(outlet.awaitEnd())).containsExactly(Row.of("a", VERTICES + 1));
    }

    private static Row fixAt(int x) {
        return new Fix(x, "a", 0, 0, new Point(x, x * x)).row(RowKind.INSERT);
    }
}
