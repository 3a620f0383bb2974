package io.hullstream.sql.internal.aggregate;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.codec.HullCodec;
import io.hullstream.geometry.Point;
import io.hullstream.geometry.Space;
import java.time.Duration;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.flink.table.api.dataview.MapView;
import org.junit.jupiter.api.Test;

/** A trie in a view whose entries expire as Flink's do. Every point is a vertex, so the hull shows any loss. */
class TrieRenewalTest {
    private static final int TIME_TO_LIVE = 1_000;

    private final ExpiringView view = new ExpiringView();
    private final HullTrie trie = new HullTrie(Space.PLANE, view);
    private long now;
    private final TrieRenewal renewal = new TrieRenewal(Duration.ofMillis(TIME_TO_LIVE), () -> now);
    private int added;
    private int expiries;

    private final class ExpiringView extends MapView<Long, byte[]> {
        private final Map<Long, Long> written = new HashMap<>();
        private int clears;

        @Override
        public byte[] get(Long id) throws Exception {
            return contains(id) ? super.get(id) : null;
        }

        @Override
        public boolean contains(Long id) throws Exception {
            return super.contains(id) && now < written.get(id) + TIME_TO_LIVE;
        }

        @Override
        public void put(Long id, byte[] node) throws Exception {
            written.put(id, now);
            super.put(id, node);
        }

        @Override
        public void clear() {
            clears++;
            super.clear();
        }
    }

    @Test
    void aTrieKeepsEveryPointWhileNoPauseReachesNineTenthsOfTheTimeToLive() {
        Random random = new Random(1);
        add(300);
        for (int row = 0; row < 100; row++) {
            now += random.nextBoolean() ? random.nextInt(100) : 899;
            add(1);

            assertThat(vertexCount()).isEqualTo(added);
        }
    }

    @Test
    void aTrieThatHasLostAnyNodeStartsAfresh() {
        add(300);
        now = 90;
        add(1);
        now = 1_050;
        add(1);

        assertThat(vertexCount()).isEqualTo(1);
        assertThat(expiries).isEqualTo(1);
    }

    @Test
    void aBusyTrieIsRenewedTenTimesInItsTimeToLive() {
        for (now = 0; now < TIME_TO_LIVE; now += 3) {
            add(1);
        }

        assertThat(view.clears).isEqualTo(10);
    }

    @Test
    void aTrieWithNoStampKeepsItsPoints() {
        trie.add(next(300));
        now = 800;
        add(1);
        now = 1_600;
        add(1);

        assertThat(vertexCount()).isEqualTo(302);
    }

    @Test
    void readsTheStampOfFormatOne() throws Exception {
        view.put(-1L, HexFormat.of().parseHex("01"));
        view.put(0L, HexFormat.of().parseHex("01" + "0000000000000100"));
        now = 0x100 + 100;
        add(1);
        assertThat(view.clears).isZero();

        now++;
        add(1);
        assertThat(view.clears).isEqualTo(1);
        assertThat(vertexCount()).isEqualTo(2);
    }

    private void add(int count) {
        renewal.change(view, trie, () -> expiries++, () -> trie.add(next(count)));
    }

    private List<Tally> next(int count) {
        added += count;
        return IntStream.range(added - count, added)
                .mapToObj(x -> new Tally(new Point(x, x * x), 1))
                .toList();
    }

    private int vertexCount() {
        return HullCodec.decode(trie.hull()).vertexCount();
    }
}
