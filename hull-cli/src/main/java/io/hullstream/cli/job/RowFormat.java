package io.hullstream.cli.job;

import java.io.BufferedInputStream;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.io.InputStream;
import java.util.List;
import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.connector.file.src.reader.SimpleStreamFormat;
import org.apache.flink.core.fs.FSDataInputStream;
import org.apache.flink.types.StringValue;
import org.jspecify.annotations.Nullable;

/** The bytes of rows in a temporary file. They never outlive one run. */
final class RowFormat extends SimpleStreamFormat<Row> {
    private static final long serialVersionUID = 1L;
    private static final int BUFFER_BYTES = 1 << 16;
    private static final List<RowType> TYPES = List.of(RowType.values());

    static void write(Row row, DataOutput out) throws IOException {
        out.writeByte(TYPES.indexOf(row.type()));
        StringValue.writeString(row.key(), out);
        out.writeLong(row.time());
        StringValue.writeString(row.name(), out);
        out.writeInt(row.numbers().length);
        for (double number : row.numbers()) {
            out.writeDouble(number);
        }
        out.writeInt(row.notes().length);
        for (String note : row.notes()) {
            StringValue.writeString(note, out);
        }
    }

    static Reader<Row> reader(InputStream bytes) {
        DataInputStream in = new DataInputStream(new BufferedInputStream(bytes, BUFFER_BYTES));
        return new Reader<>() {
            @Override
            public @Nullable Row read() throws IOException {
                int type = in.read();
                return type < 0 ? null : readRow(TYPES.get(type), in);
            }

            @Override
            public void close() throws IOException {
                in.close();
            }
        };
    }

    @Override
    public Reader<Row> createReader(Configuration configuration, FSDataInputStream stream) {
        return reader(stream);
    }

    @Override
    public TypeInformation<Row> getProducedType() {
        return TypeInformation.of(Row.class);
    }

    private static Row readRow(RowType type, DataInput in) throws IOException {
        String key = StringValue.readString(in);
        long time = in.readLong();
        String name = StringValue.readString(in);
        double[] numbers = new double[in.readInt()];
        for (int i = 0; i < numbers.length; i++) {
            numbers[i] = in.readDouble();
        }
        String[] notes = new String[in.readInt()];
        for (int i = 0; i < notes.length; i++) {
            notes[i] = StringValue.readString(in);
        }
        return new Row(type, key, time, name, numbers, notes);
    }
}
