package dev.strand.ingest.types;

import dev.strand.index.column.FieldType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a column's values say of its type.
 *
 * @param type null if none is called for, or none can be told
 * @param either the two types that it may have, if there is doubt
 */
record Verdict(@Nullable FieldType type, List<FieldType> either) {

    static final Verdict NONE = new Verdict(null, List.of());

    /** One reading wins over values that only the other can read if it has this many times as many. */
    private static final int OUTWEIGHS = 10;

    static Verdict plainly(FieldType type) {
        return new Verdict(type, List.of());
    }

    static boolean outweighs(long some, long others) {
        return some > 0 && some >= OUTWEIGHS * others;
    }
}
