package io.hullstream.tracks.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.parquet.VersionParser;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/**
 * A column of a Parquet file that has at most one value in each row, and how that value is written as text.
 *
 * @param name its path, with dots between the parts
 * @param leaf its place among all the file's columns
 * @param level how many of the parts of its path may be null
 */
record ParquetColumn(String name, int leaf, int level, SchemaElement element) {
    private static final long JULIAN_DAY_OF_1970 = 2_440_588;

    /** The schema is a tree, listed with each group before its fields. */
    static List<ParquetColumn> of(List<SchemaElement> schema) {
        Walk walk = new Walk(schema.iterator());
        walk.enter(walk.elements.next(), "", 0, false, 0);
        return walk.columns;
    }

    private static final class Walk {
        private final Iterator<SchemaElement> elements;
        private final List<ParquetColumn> columns = new ArrayList<>();
        private int leaves;

        Walk(Iterator<SchemaElement> elements) {
            this.elements = elements;
        }

        void enter(SchemaElement group, String path, int level, boolean repeated, int depth) {
            if (depth > JsonRecord.DEEPEST) {
                throw new IllegalArgumentException("its columns are nested too deeply");
            }
            for (int i = 0; i < group.getNum_children(); i++) {
                SchemaElement field = elements.next();
                int own = level + (field.getRepetition_type() == FieldRepetitionType.REQUIRED ? 0 : 1);
                boolean inList = repeated || field.getRepetition_type() == FieldRepetitionType.REPEATED;
                if (!field.isSetType()) {
                    enter(field, path + field.getName() + ".", own, inList, depth + 1);
                } else if (inList) {
                    leaves++;
                } else {
                    columns.add(new ParquetColumn(path + field.getName(), leaves++, own, field));
                }
            }
        }
    }

    /** Gives the cell of each row in turn. The writer's name tells the library which old bugs to allow for. */
    Supplier<String> cells(PageReader pages, @Nullable String writer) {
        PrimitiveTypeName stored =
                PrimitiveTypeName.valueOf(element.getType().name().replaceFirst("^BYTE_ARRAY", "BINARY"));
        PrimitiveType type = new PrimitiveType(Type.Repetition.OPTIONAL, stored, element.getType_length(), name);
        ColumnReader reader = new ColumnReaderImpl(
                new ColumnDescriptor(new String[] {name}, type, 0, level),
                pages,
                new PrimitiveConverter() {},
                versionOf(writer));
        return () -> {
            String text = reader.getCurrentDefinitionLevel() < level ? "" : textOf(reader, stored);
            reader.consume();
            return text;
        };
    }

    private String textOf(ColumnReader reader, PrimitiveTypeName stored) {
        return switch (stored) {
            case BOOLEAN -> Boolean.toString(reader.getBoolean());
            case FLOAT -> decimal(Float.toString(reader.getFloat()));
            case DOUBLE -> decimal(Double.toString(reader.getDouble()));
            case INT32 -> integer(reader.getInteger());
            case INT64 -> integer(reader.getLong());
            case INT96 -> legacyTime(reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN));
            default -> binary(reader.getBinary());
        };
    }

    /** An id that has been through a column of floats is still 7, and not 7.0. */
    private static String decimal(String text) {
        return text.endsWith("N") || text.endsWith("y")
                ? text
                : new BigDecimal(text).stripTrailingZeros().toPlainString();
    }

    private String integer(long number) {
        LogicalType logical = Objects.requireNonNullElseGet(element.getLogicalType(), LogicalType::new);
        if (logical.isSetTIMESTAMP()) {
            Instant time =
                    Instant.EPOCH.plus(number, unitOf(logical.getTIMESTAMP().getUnit()));
            return logical.getTIMESTAMP().isIsAdjustedToUTC()
                    ? time.toString()
                    : time.toString().replace("Z", "");
        }
        if (logical.isSetTIME()) {
            return LocalTime.MIDNIGHT
                    .plus(number, unitOf(logical.getTIME().getUnit()))
                    .toString();
        }
        return switch (Objects.requireNonNullElse(element.getConverted_type(), ConvertedType.INT_64)) {
            case DECIMAL -> BigDecimal.valueOf(number, element.getScale()).toPlainString();
            case DATE -> LocalDate.ofEpochDay(number).toString();
            case TIMESTAMP_MILLIS -> Instant.ofEpochMilli(number).toString();
            case TIMESTAMP_MICROS ->
                Instant.EPOCH.plus(number, ChronoUnit.MICROS).toString();
            case TIME_MILLIS ->
                LocalTime.MIDNIGHT.plus(number, ChronoUnit.MILLIS).toString();
            case TIME_MICROS ->
                LocalTime.MIDNIGHT.plus(number, ChronoUnit.MICROS).toString();
            case UINT_32 -> Integer.toUnsignedString((int) number);
            case UINT_64 -> Long.toUnsignedString(number);
            default -> Long.toString(number);
        };
    }

    /** Bytes that are no text are given in hexadecimal, which is how a geometry in WKB is read. */
    private String binary(Binary bytes) {
        if (element.getConverted_type() == ConvertedType.DECIMAL) {
            return new BigDecimal(new BigInteger(bytes.getBytes()), element.getScale()).toPlainString();
        }
        String text = bytes.toStringUsingUTF8();
        return element.isSetConverted_type() || text.chars().noneMatch(c -> c < ' ' || c == '\uFFFD')
                ? text
                : HexFormat.of().formatHex(bytes.getBytes());
    }

    /** As Spark and Hive write a time: the nanoseconds of the day, and then the Julian day. */
    private static String legacyTime(ByteBuffer bytes) {
        long nanoseconds = bytes.getLong();
        return Instant.EPOCH
                .plus(bytes.getInt() - JULIAN_DAY_OF_1970, ChronoUnit.DAYS)
                .plusNanos(nanoseconds)
                .toString();
    }

    private static ChronoUnit unitOf(TimeUnit unit) {
        return unit.isSetMILLIS() ? ChronoUnit.MILLIS : unit.isSetMICROS() ? ChronoUnit.MICROS : ChronoUnit.NANOS;
    }

    private static VersionParser.@Nullable ParsedVersion versionOf(@Nullable String writer) {
        try {
            return writer == null ? null : VersionParser.parse(writer);
        } catch (VersionParser.VersionParseException | IllegalArgumentException unknown) {
            return null;
        }
    }
}
