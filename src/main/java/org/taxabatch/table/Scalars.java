package org.taxabatch.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntervalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/** Turns Parquet's stored forms into the number, boolean or text that JSON Lines and CSV show. */
final class Scalars {
    private static final long JULIAN_DAY_OF_EPOCH = 2_440_588;

    private Scalars() {}

    static Object readable(PrimitiveType type, Object stored) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            BigInteger unscaled = stored instanceof Binary bytes
                    ? new BigInteger(bytes.getBytes())
                    : BigInteger.valueOf(((Number) stored).longValue());
            return new BigDecimal(unscaled, decimal.getScale());
        }
        if (stored instanceof Binary bytes) {
            return bytes(type, bytes);
        }
        if (!(stored instanceof Number number)) {
            return stored;
        }
        if (meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned()) {
            return new BigInteger(
                    stored instanceof Integer small
                            ? Integer.toUnsignedString(small)
                            : Long.toUnsignedString(number.longValue()));
        }
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return LocalDate.ofEpochDay(number.longValue()).toString();
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(
                    LocalTime.MIDNIGHT.plus(number.longValue(), unit(time.getUnit())));
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
            Instant instant = Instant.EPOCH.plus(number.longValue(), unit(timestamp.getUnit()));
            return timestamp.isAdjustedToUTC()
                    ? instant.toString()
                    : DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(LocalDateTime.ofInstant(instant, ZoneOffset.UTC));
        }
        return stored;
    }

    private static Object bytes(PrimitiveType type, Binary bytes) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
            ByteBuffer buffer = ByteBuffer.wrap(bytes.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
            return Instant.EPOCH
                    .plusNanos(buffer.getLong())
                    .plus(buffer.getInt() - JULIAN_DAY_OF_EPOCH, ChronoUnit.DAYS)
                    .toString();
        }
        if (meaning instanceof Float16LogicalTypeAnnotation) {
            return Float.valueOf(type.stringifier().stringify(bytes));
        }
        if (meaning instanceof UUIDLogicalTypeAnnotation || meaning instanceof IntervalLogicalTypeAnnotation) {
            return type.stringifier().stringify(bytes);
        }
        return Base64.getEncoder().encodeToString(bytes.getBytes());
    }

    private static ChronoUnit unit(LogicalTypeAnnotation.TimeUnit unit) {
        return ChronoUnit.valueOf(unit.name());
    }
}
