package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.document.JsonText;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.column.ValueKey;
import dev.strand.index.segment.DocSet;
import java.util.Arrays;

/** The least and the greatest of a field's numbers or dates, as keys, and how many documents have any. */
@Internal
public record Stats(byte[] min, byte[] max, int count) {

    public static final Stats NONE = new Stats(new byte[0], new byte[0], 0);

    public static Stats of(Column column, DocSet docs, boolean ofDates) {
        int from = ofDates ? column.firstDate() : 0;
        int to = ofDates ? column.firstText() : column.firstDate();
        int least = to;
        int greatest = from;
        int count = 0;
        Lists values = column.valuesOfDocs();
        for (int doc = from < to ? docs.next(0) : DocSet.END; doc != DocSet.END; doc = docs.next(doc + 1)) {
            boolean hasAny = false;
            for (int i = values.starts()[doc]; i < values.starts()[doc + 1]; i++) {
                int value = values.items()[i];
                if (value >= from && value < to) {
                    least = Math.min(least, value);
                    greatest = Math.max(greatest, value);
                    hasAny = true;
                }
            }
            count += hasAny ? 1 : 0;
        }
        return count == 0
                ? NONE
                : new Stats(column.keys().get(least), column.keys().get(greatest), count);
    }

    public Stats plus(Stats other) {
        if (count == 0 || other.count == 0) {
            return count == 0 ? other : this;
        }
        return new Stats(
                Arrays.compareUnsigned(min, other.min) <= 0 ? min : other.min,
                Arrays.compareUnsigned(max, other.max) >= 0 ? max : other.max,
                count + other.count);
    }

    /** A number with all its digits, a date as a string, or null if there is no value. */
    public static String json(byte[] key) {
        if (key.length == 0) {
            return "null";
        }
        return ValueKey.isDate(key) ? JsonText.quote(ValueKey.date(key)) : ValueKey.number(key);
    }
}
