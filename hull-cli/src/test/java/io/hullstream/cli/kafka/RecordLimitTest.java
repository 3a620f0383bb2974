package io.hullstream.cli.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.cli.output.Results;
import io.hullstream.flink.data.HullChange;
import io.hullstream.geometry.ConvexPolygon;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RecordLimitTest {
    @Test
    void aResultThatIsTooLargeForATopicLosesOnlyItsVertices() {
        List<Point> arc =
                IntStream.range(0, 1000).mapToObj(i -> new Point(i, i * i)).toList();
        HullChange<String> change = new HullChange<>("a", 0, ConvexPolygon.of(Space.PLANE, arc), false);
        String json = Results.change(change).fields().toString();

        assertThat(fit(json, 20_000)).contains("[999,998001]").doesNotContain("truncated");
        assertThat(fit(json, 10_000))
                .contains("\"area\":166167000,", "\"truncated\":true")
                .hasSizeLessThan(200);
    }

    @Test
    void theLongestFieldGoesAndTheOthersKeepTheirText() {
        String rest = "{\"id\":\"\\\"\",\"type\":\"hull\",\"area\":1e999,\"point\":[1.0E-7,2]";

        assertThat(fit(rest + ",\"reason\":\"" + "€".repeat(40_000) + "\",\"late\":true}", 100_000))
                .isEqualTo(rest + ",\"late\":true,\"truncated\":true}");
    }

    private static String fit(String json, int bytes) {
        return new String(new RecordLimit(bytes).record("topic", "a", json).value(), UTF_8);
    }
}
