package dev.strand.query.filter;

import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.Cuts;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Those values of a range of a column that pass a test, or all of them if there is none. */
record Selection(int from, int to, @Nullable IntPredicate wanted) {

    /** A few documents are asked for their values, unless those would have to be compared with a long list. */
    private static final int MAX_PROBED = 8;

    /** From this share of the documents on, a range is quicker to take from {@link Cuts}. */
    private static final int WIDE = 24;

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
            List<Selection> selections = selector.apply(column);
            if (selections.size() <= MAX_PROBED && (docs.listed() != null || docs.size() < docs.blockCount() / 2)) {
                retainHolding(selections, column, docs);
                return;
            }
            DocSet selected = docs.emptyCopy();
            selections.forEach(selection -> selection.addDocuments(column, selected));
            docs.retainAll(selected);
        };
    }

    private static void retainHolding(List<Selection> selections, Column column, DocSet docs) {
        int[] few = docs.first(column.size() == 0 ? 0 : Integer.MAX_VALUE);
        Lists values = column.valuesOfDocs();
        Selection only = selections.size() == 1 ? selections.get(0) : null;
        int kept = 0;
        if (only != null && only.wanted == null && column.hasOneValueEach()) {
            for (int doc : few) {
                int value = values.items()[doc];
                few[kept] = doc;
                kept += (~(value - only.from) & (value - only.to)) >>> 31;
            }
        } else {
            for (int doc : few) {
                few[kept] = doc;
                kept += holdsAny(selections, values, doc) ? 1 : 0;
            }
        }
        docs.set(few, kept);
    }

    private static boolean holdsAny(List<Selection> selections, Lists values, int doc) {
        for (int i = values.starts()[doc]; i < values.starts()[doc + 1]; i++) {
            int value = values.items()[i];
            for (Selection each : selections) {
                if (value >= each.from && value < each.to && (each.wanted == null || each.wanted.test(value))) {
                    return true;
                }
            }
        }
        return false;
    }

    Selection and(Selection other) {
        IntPredicate both = wanted == null ? other.wanted : other.wanted == null ? wanted : wanted.and(other.wanted);
        return new Selection(Math.max(from, other.from), Math.min(to, other.to), both);
    }

    void addDocuments(Column column, DocSet into) {
        if (wanted == null) {
            int[] starts = column.docsOfValues().starts();
            int count = starts[Math.max(from, to)] - starts[from];
            if (column.isSingleValued() && count > into.blockCount() * Long.SIZE / WIDE) {
                into.addAll(DocSet.of(column.cuts().between(starts[from], starts[to])));
            } else {
                add(column.docsOfValues(), from, Math.max(from, to), into);
            }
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
