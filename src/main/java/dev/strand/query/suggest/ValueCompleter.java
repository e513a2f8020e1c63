package dev.strand.query.suggest;

import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.column.ValueScan;
import dev.strand.index.segment.DocSet;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.words.WordQuery;
import java.util.BitSet;

/** Completes whole values of a field, from the start of any word in them, by one scan of its distinct values. */
record ValueCompleter(Snapshot snapshot, String field, WordQuery.Bounds bounds) {
    ValueCounts count(String line) {
        ValueCounts counts = new ValueCounts(bounds.allowance());
        for (LiveSegment segment : snapshot.segments()) {
            bounds.deadline().check();
            Column column = segment.segment()
                    .columns()
                    .within(bounds.allowance())
                    .get(snapshot.settings().valuesOf(field));
            BitSet values = ValueScan.AT_A_WORD.matching(column, line.strip());
            Lists docsOfValues = column.docsOfValues();
            DocSet docs = segment.live().emptyCopy();
            values.stream().forEach(value -> {
                for (int i = docsOfValues.starts()[value]; i < docsOfValues.starts()[value + 1]; i++) {
                    docs.add(docsOfValues.items()[i]);
                }
            });
            docs.retainAll(segment.live());
            BitSet groups = column.groupsOf(values);
            counts.add(column, docs, groups::get);
        }
        return counts;
    }
}
