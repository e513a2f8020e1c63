package dev.strand.query.filter;

import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Those values of a range of a column that pass a test, or all of them if there is none. */
record Selection(int from, int to, @Nullable IntPredicate wanted) {

    static Selection withKey(Column column, byte[] key, @Nullable IntPredicate wanted) {
        return new Selection(column.firstAtLeast(key), column.firstAbove(key), wanted);
    }

    static Selection where(Column column, IntPredicate wanted) {
        return new Selection(0, column.size(), wanted);
    }

    /** Keeps the documents that have a selected value. */
    static Filter filter(ColumnSpec spec, Function<Column, List<Selection>> selector) {
        return (docs, columns, deadline) -> {
            deadline.check();
            Column column = columns.get(spec);
            DocSet selected = docs.emptyCopy();
            selector.apply(column).forEach(selection -> selection.addDocuments(column, selected));
            docs.retainAll(selected);
        };
    }

    Selection and(Selection other) {
        IntPredicate both = wanted == null ? other.wanted : other.wanted == null ? wanted : wanted.and(other.wanted);
        return new Selection(Math.max(from, other.from), Math.min(to, other.to), both);
    }

    void addDocuments(Column column, DocSet into) {
        if (wanted == null) {
            add(column.docsOfValues(), from, Math.max(from, to), into);
            return;
        }
        for (int value = from; value < to; value++) {
            if (wanted.test(value)) {
                add(column.docsOfValues(), value, value + 1, into);
            }
        }
    }

    private static void add(Lists docs, int from, int to, DocSet into) {
        for (int i = docs.starts()[from]; i < docs.starts()[to]; i++) {
            into.add(docs.items()[i]);
        }
    }
}
