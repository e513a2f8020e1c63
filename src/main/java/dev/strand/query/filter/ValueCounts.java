package dev.strand.query.filter;

import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import dev.strand.strings.ByteStringSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** Counts the documents of each value of a field, exactly, over any number of segments. */
public final class ValueCounts {

    /** A value in its commonest spelling, and how many documents have it in any. */
    public record ValueCount(String value, int count) {}

    private record Counted(Column column, int[] bySpelling) {}

    private final ByteStringSet keys = new ByteStringSet(64, 512);
    private final IntArrayList totals = new IntArrayList();
    private final List<Counted> segments = new ArrayList<>();

    /** Counts those values of some documents that the test wants. It is asked about the first of each group. */
    public void add(Column column, DocSet docs, IntPredicate wanted) {
        if (column.size() == 0) {
            return;
        }
        int[] bySpelling = new int[column.size()];
        int[] byGroup = new int[column.size()];
        Lists values = column.valuesOfDocs();
        for (int block = docs.nextBlock(0); block != DocSet.END; block = docs.nextBlock(block + 1)) {
            for (long rest = docs.block(block); rest != 0; rest &= rest - 1) {
                int doc = (block << DocSet.BLOCK_SHIFT) + Long.numberOfTrailingZeros(rest);
                for (int i = values.starts()[doc], last = -1; i < values.starts()[doc + 1]; i++) {
                    int group = column.group(values.items()[i]);
                    bySpelling[values.items()[i]]++;
                    byGroup[group] += group == last ? 0 : 1;
                    last = group;
                }
            }
        }
        for (int group = 0; group < byGroup.length; group++) {
            if (byGroup[group] > 0 && !column.isBlank(group) && wanted.test(group)) {
                addToTotal(column.keys().get(group), byGroup[group]);
            }
        }
        segments.add(new Counted(column, bySpelling));
    }

    /** Most frequent first, then in the order of the values. */
    public List<ValueCount> top(int limit) {
        IntComparator worstFirst = (a, b) -> totals.getInt(a) != totals.getInt(b)
                ? Integer.compare(totals.getInt(a), totals.getInt(b))
                : keys.strings().compare(b, a);
        IntHeapPriorityQueue best = new IntHeapPriorityQueue(worstFirst);
        for (int key = 0; key < totals.size() && limit > 0; key++) {
            if (best.size() < limit || worstFirst.compare(key, best.firstInt()) > 0) {
                best.enqueue(key);
            }
            if (best.size() > limit) {
                best.dequeueInt();
            }
        }
        List<ValueCount> top = new ArrayList<>();
        while (!best.isEmpty()) {
            int key = best.dequeueInt();
            top.add(new ValueCount(commonestSpelling(keys.strings().get(key)), totals.getInt(key)));
        }
        Collections.reverse(top);
        return top;
    }

    private void addToTotal(byte[] key, int count) {
        int number = keys.add(key, 0, key.length);
        if (number == totals.size()) {
            totals.add(0);
        }
        totals.set(number, totals.getInt(number) + count);
    }

    private String commonestSpelling(byte[] key) {
        Map<String, Integer> counts = new TreeMap<>();
        for (Counted segment : segments) {
            Column column = segment.column;
            int first = column.firstAtLeast(key);
            for (int value = first; value < column.size() && column.keys().holds(value, key, 0, key.length); value++) {
                counts.merge(column.text(value), segment.bySpelling[value], Integer::sum);
            }
        }
        return Collections.max(counts.entrySet(), Map.Entry.comparingByValue()).getKey();
    }
}
