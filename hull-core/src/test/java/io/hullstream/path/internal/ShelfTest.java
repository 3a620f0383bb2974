package io.hullstream.path.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.internal.ring.Vertex;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ShelfTest {
    @Test
    void itGivesBackThePagesOfWhatHasGoneAndKeepsTheRest() {
        int count = 100_000;
        int kept = 300;
        Shelf shelf = new Shelf();
        IntStream.range(0, count).forEach(i -> shelf.set(i, new Vertex(i, 0)));

        for (int i = count - 1; i >= kept; i--) {
            assertThat(shelf.set(i, null).x()).isEqualTo(i);
        }

        assertThat(IntStream.range(0, count).filter(shelf::hasPageFor).count()).isEqualTo(512);
        assertThat(IntStream.range(0, kept)).allMatch(i -> shelf.get(i).x() == i);
    }
}
