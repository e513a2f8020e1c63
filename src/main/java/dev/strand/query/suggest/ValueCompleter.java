package dev.strand.query.suggest;

import dev.strand.analysis.Folding;
import dev.strand.analysis.WordScanner;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import dev.strand.query.filter.ValueCounts;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.Kmp;
import java.util.BitSet;

/** Completes whole values of a field, from the start of any word in them, by one scan of its distinct values. */
record ValueCompleter(Snapshot snapshot, String field, WordQuery.Bounds bounds) {
    ValueCounts count(String line) {
        String typed = line.strip();
        byte[] folded = Folding.fold(typed).bytes();
        ValueCounts counts = new ValueCounts(bounds.allowance());
        for (LiveSegment segment : snapshot.segments()) {
            bounds.deadline().check();
            Column column =
                    segment.segment().columns().within(bounds.allowance()).get(field);
            BitSet values = matching(column, typed, folded);
            Lists docsOfValues = column.docsOfValues();
            DocSet docs = segment.live().emptyCopy();
            values.stream().forEach(value -> {
                for (int i = docsOfValues.starts()[value]; i < docsOfValues.starts()[value + 1]; i++) {
                    docs.add(docsOfValues.items()[i]);
                }
            });
            docs.retainAll(segment.live());
            counts.add(column, docs, values::get);
        }
        return counts;
    }

    private static BitSet matching(Column column, String typed, byte[] folded) {
        BitSet values = new BitSet();
        for (int number = 0; number < column.firstText(); number++) {
            values.set(number, column.text(number).startsWith(typed));
        }
        if (folded.length == 0) {
            values.set(column.firstText(), column.size());
        } else {
            // A key's first byte, which says that it is text, is a control character and so ends any word before it.
            column.keys().forEachMatch(new Kmp(folded), column.firstText(), (value, bytes, at) -> {
                if (WordScanner.isBoundary(bytes, at)) {
                    values.set(value);
                }
            });
        }
        return values;
    }
}
