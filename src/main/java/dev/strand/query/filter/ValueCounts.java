package dev.strand.query.filter;

import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.segment.DocSet;
import dev.strand.strings.ByteStringSet;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/** Counts the documents of each value of a field, exactly, over any number of segments. */
public final class ValueCounts {

    /** A value in its commonest spelling, and how many documents have it in any. */
    public record ValueCount(String value, int count) {}

    /** All that is known of a value: its documents, and how many of them have each of its spellings. */
    public record Tally(byte[] key, int count, Map<String, Integer> spellings) {
        /** Adds up those with one key. */
        public static List<Tally> sum(Stream<Tally> tallies) {
            Map<byte[], Tally> sums = new TreeMap<>(Arrays::compareUnsigned);
            tallies.forEach(tally -> sums.merge(tally.key, tally, Tally::plus));
            return List.copyOf(sums.values());
        }

        /** As {@link ValueCounts#top} orders them. */
        public static List<ValueCount> top(List<Tally> tallies, int limit) {
            return tallies.stream()
                    .sorted(Comparator.comparingInt(Tally::count)
                            .reversed()
                            .thenComparing(Tally::key, Arrays::compareUnsigned))
                    .limit(limit)
                    .map(Tally::shown)
                    .toList();
        }

        private Tally plus(Tally other) {
            Map<String, Integer> sum = new HashMap<>(spellings);
            other.spellings.forEach((spelling, documents) -> sum.merge(spelling, documents, Integer::sum));
            return new Tally(key, count + other.count, sum);
        }

        private ValueCount shown() {
            return new ValueCount(
                    Collections.max(new TreeMap<>(spellings).entrySet(), Map.Entry.comparingByValue())
                            .getKey(),
                    count);
        }
    }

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
            top.add(tally(best.dequeueInt()).shown());
        }
        Collections.reverse(top);
        return top;
    }

    /** Every value, in no useful order. */
    public List<Tally> tallies() {
        List<Tally> tallies = new ArrayList<>();
        for (int key = 0; key < totals.size(); key++) {
            tallies.add(tally(key));
        }
        return tallies;
    }

    private void addToTotal(byte[] key, int count) {
        int number = keys.add(key, 0, key.length);
        if (number == totals.size()) {
            totals.add(0);
        }
        totals.set(number, totals.getInt(number) + count);
    }

    private Tally tally(int number) {
        byte[] key = keys.strings().get(number);
        Map<String, Integer> counts = new HashMap<>();
        for (Counted segment : segments) {
            Column column = segment.column;
            int first = column.firstAtLeast(key);
            for (int value = first; value < column.size() && column.keys().holds(value, key, 0, key.length); value++) {
                counts.merge(column.text(value), segment.bySpelling[value], Integer::sum);
            }
        }
        return new Tally(key, totals.getInt(number), counts);
    }
}
