package io.hullstream.tracks.table;

import static java.util.Objects.requireNonNull;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.DictionaryPageHeader;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one row group, of which only one is in memory at a time. */
final class ParquetPages implements PageReader {
    private static final int LARGEST_PAGE = 256 << 20;

    private final FileChannel channel;
    private final ColumnMetaData chunk;
    private long position;

    ParquetPages(FileChannel channel, ColumnMetaData chunk) {
        this.channel = channel;
        this.chunk = chunk;
        long dictionary = chunk.getDictionary_page_offset();
        this.position =
                dictionary > 0 ? Math.min(dictionary, chunk.getData_page_offset()) : chunk.getData_page_offset();
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        long start = position;
        Page page = next();
        DictionaryPageHeader header = page.header.getDictionary_page_header();
        if (header == null) {
            position = start;
            return null;
        }
        if (header.getNum_values() > page.header.getUncompressed_page_size()) {
            throw new IllegalArgumentException("a dictionary has more values than bytes");
        }
        return new DictionaryPage(unpack(page, 0), header.getNum_values(), encoding(header.getEncoding()));
    }

    @Override
    public DataPage readPage() {
        Page page = next();
        DataPageHeader first = page.header.getData_page_header();
        if (first != null) {
            return new DataPageV1(
                    unpack(page, 0),
                    first.getNum_values(),
                    page.header.getUncompressed_page_size(),
                    null,
                    encoding(first.getRepetition_level_encoding()),
                    encoding(first.getDefinition_level_encoding()),
                    encoding(first.getEncoding()));
        }
        DataPageHeaderV2 second = requireNonNull(page.header.getData_page_header_v2(), "a page has no values");
        int repetitions = second.getRepetition_levels_byte_length();
        int levels = repetitions + second.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                second.getNum_rows(),
                second.getNum_nulls(),
                second.getNum_values(),
                BytesInput.from(page.bytes, 0, repetitions),
                BytesInput.from(page.bytes, repetitions, levels - repetitions),
                encoding(second.getEncoding()),
                second.isIs_compressed()
                        ? unpack(page, levels)
                        : BytesInput.from(page.bytes, levels, page.bytes.length - levels),
                null);
    }

    /** A page as it is stored. */
    private static final class Page {
        private final PageHeader header;
        private final byte[] bytes;

        Page(InputStream in) throws IOException {
            this.header = Util.readPageHeader(in);
            this.bytes = in.readNBytes(requireSize(header.getCompressed_page_size()));
        }
    }

    private Page next() {
        try {
            Page page = new Page(Channels.newInputStream(channel.position(position)));
            position = channel.position();
            return page;
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The bytes of a page after those at its start that are never compressed. */
    private BytesInput unpack(Page page, int from) {
        byte[] packed = Arrays.copyOfRange(page.bytes, from, page.bytes.length);
        int size = requireSize(page.header.getUncompressed_page_size() - from);
        byte[] bytes = size == 0
                ? new byte[0]
                : switch (chunk.getCodec()) {
                    case UNCOMPRESSED -> packed;
                    case GZIP -> gunzip(packed, size);
                    case SNAPPY -> unpack(new SnappyDecompressor(), packed, size);
                    case ZSTD -> unpack(new ZstdDecompressor(), packed, size);
                    case LZ4_RAW -> unpack(new Lz4Decompressor(), packed, size);
                    default -> throw new IllegalArgumentException("it is compressed with " + chunk.getCodec());
                };
        if (bytes.length != size) {
            throw new IllegalArgumentException("a page is not of the size that it states");
        }
        return BytesInput.from(bytes);
    }

    private static byte[] unpack(Decompressor codec, byte[] packed, int size) {
        byte[] bytes = new byte[size];
        int count = codec.decompress(packed, 0, packed.length, bytes, 0, size);
        return count == size ? bytes : Arrays.copyOf(bytes, count);
    }

    private static byte[] gunzip(byte[] packed, int size) {
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
            return in.readNBytes(size);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private static int requireSize(int size) {
        if (size < 0 || size > LARGEST_PAGE) {
            throw new IllegalArgumentException("a page has over 256 MiB");
        }
        return size;
    }

    private static Encoding encoding(Enum<?> stored) {
        return Encoding.valueOf(stored.name());
    }
}
