package io.hullstream.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.Point;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LastTimesTest {
    @Test
    void eachKeyGetsOneQueryAtItsLastTimeThoughFewKeysFitInMemory(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        Map<String, Long> expected = new HashMap<>();
        LastTimes lastTimes = new LastTimes(folder, 2000);
        for (int i = 0; i < 5000; i++) {
            Row point = Row.point("key " + random.nextInt(300), random.nextLong(-999, 999), new Point(0, 0));
            expected.merge(point.key(), point.time(), Math::max);
            lastTimes.add(point);
        }

        List<Map.Entry<String, Long>> queries = new ArrayList<>();
        lastTimes.forEachHullQuery(query -> queries.add(Map.entry(query.key(), query.time())));

        assertThat(queries).containsExactlyInAnyOrderElementsOf(expected.entrySet());
    }
}
