package io.hullstream.cli.job;

import static org.assertj.core.api.Assertions.assertThat;

import io.hullstream.geometry.Point;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.apache.flink.connector.file.src.reader.StreamFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RowSorterTest {
    @Test
    void sortsMoreRunsThanItOpensAtOnce(@TempDir Path folder) throws IOException {
        long[] times = new Random(1).longs(1000, -99, 99).toArray();
        RowSorter sorter = new RowSorter(folder, 1000, Comparator.comparingLong(Row::time));
        for (long time : times) {
            sorter.add(Row.point("key " + time, time, new Point(time, 0)));
        }

        List<Row> rows = new ArrayList<>();
        try (StreamFormat.Reader<Row> reader = RowFormat.reader(Files.newInputStream(sorter.finish()))) {
            for (Row row = reader.read(); row != null; row = reader.read()) {
                rows.add(row);
            }
        }

        assertThat(rows.stream().mapToLong(Row::time).toArray())
                .isEqualTo(LongStream.of(times).sorted().toArray());
        assertThat(rows).allMatch(row -> row.x() == row.time() && row.key().equals("key " + row.time()));
        assertThat(folder.toFile().list()).hasSize(1);
    }
}
