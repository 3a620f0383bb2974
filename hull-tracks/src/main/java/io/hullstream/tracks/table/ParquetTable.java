package io.hullstream.tracks.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The rows of a Parquet file, without its lists and maps. Apache Parquet decodes the values. Its own reader of files
 * needs Hadoop, which Flink takes for a sign that it runs on Hadoop, so {@link ParquetPages} finds the pages.
 */
final class ParquetTable implements Table {
    /** The length of the footer, and the letters PAR1. */
    private static final int TAIL = 8;

    private final TrackFile file;
    private final FileChannel channel;
    private final FileMetaData footer;
    private final List<ParquetColumn> columns;
    private final Iterator<RowGroup> groups;
    private List<Supplier<String>> cells = List.of();
    private long leftInGroup;
    private long rows;

    ParquetTable(TrackFile file) throws IOException {
        this.file = file;
        this.channel = FileChannel.open(file.path());
        try {
            this.footer = file.parsing(() -> footerOf(channel));
            this.columns = file.parsing(() -> ParquetColumn.of(footer.getSchema()));
            this.groups = footer.getRow_groups().iterator();
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
    }

    @Override
    public List<String> header() {
        return columns.stream().map(ParquetColumn::name).toList();
    }

    @Override
    public @Nullable Line next() throws IOException {
        while (leftInGroup <= 0 && groups.hasNext()) {
            RowGroup group = groups.next();
            leftInGroup = group.getNum_rows();
            cells = leftInGroup <= 0
                    ? List.of()
                    : file.parsing(() -> columns.stream()
                            .map(column -> column.cells(
                                    new ParquetPages(
                                            channel,
                                            group.getColumns()
                                                    .get(column.leaf())
                                                    .getMeta_data()),
                                    footer.getCreated_by()))
                            .toList());
        }
        if (leftInGroup-- <= 0) {
            return null;
        }
        List<String> row = file.parsing(() -> cells.stream().map(Supplier::get).toList());
        return new Line(++rows, row, row, null);
    }

    @Override
    public List<String> remarks() {
        return List.of();
    }

    @Override
    public double share() {
        return (double) rows / Math.max(1, footer.getNum_rows());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    private static FileMetaData footerOf(FileChannel channel) throws IOException {
        byte[] tail = Channels.newInputStream(channel.position(Math.max(0, channel.size() - TAIL)))
                .readNBytes(TAIL);
        long length = ByteBuffer.wrap(tail).order(ByteOrder.LITTLE_ENDIAN).getInt();
        if (!new String(tail, ISO_8859_1).endsWith("PAR1") || length < 0 || length > channel.size() - TAIL) {
            throw new EOFException("it is a Parquet file whose end is missing");
        }
        return Util.readFileMetaData(
                new BufferedInputStream(Channels.newInputStream(channel.position(channel.size() - TAIL - length))));
    }
}
