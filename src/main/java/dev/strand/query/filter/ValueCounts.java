package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import dev.strand.index.column.CommonValue;
import dev.strand.index.segment.DocSet;
import dev.strand.problem.Allowance;
import dev.strand.query.filter.ValueMerge.Counted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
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
            return best(tallies.stream(), limit).stream().map(Tally::shown).toList();
        }

        @Internal
        public static List<ValueCount> first(Iterator<Tally> tallies, int limit) {
            List<ValueCount> first = new ArrayList<>();
            while (first.size() < limit && tallies.hasNext()) {
                first.add(tallies.next().shown());
            }
            return first;
        }

        @Internal
        public static List<Tally> best(Stream<Tally> tallies, int limit) {
            return tallies.sorted(Comparator.comparingInt(Tally::count)
                            .reversed()
                            .thenComparing(Tally::key, Arrays::compareUnsigned))
                    .limit(limit)
                    .toList();
        }

        /** With its map, and a spelling of about the key's length. */
        @Internal
        public long memoryBytes() {
            return 200 + 3L * key.length;
        }

        private Tally plus(Tally other) {
            Map<String, Integer> sum = new HashMap<>(spellings);
            other.spellings.forEach((spelling, documents) -> sum.merge(spelling, documents, Integer::sum));
            return new Tally(key, count + other.count, sum);
        }

        private ValueCount shown() {
            if (spellings.size() == 1) {
                return new ValueCount(spellings.keySet().iterator().next(), count);
            }
            return new ValueCount(
                    Collections.max(new TreeMap<>(spellings).entrySet(), Map.Entry.comparingByValue())
                            .getKey(),
                    count);
        }
    }

    /** The worse is the less. */
    private record Leader(byte[] key, int count) implements Comparable<Leader> {
        @Override
        public int compareTo(Leader other) {
            return count != other.count ? count - other.count : Arrays.compareUnsigned(other.key, key);
        }
    }

    private static final byte[] FIRST_KEY = {};

    /** Counting one document by its value takes as long as counting so many blocks by their bits. */
    private static final int BLOCKS_A_DOCUMENT = 3;

    private final Allowance allowance;
    private final List<Counted> segments = new ArrayList<>();

    public ValueCounts() {
        this(Allowance.UNLIMITED);
    }

    @Internal
    public ValueCounts(Allowance allowance) {
        this.allowance = allowance;
    }

    /** Counts those values of some documents that the test wants. It is asked about the first of each group. */
    public void add(Column column, DocSet docs, IntPredicate wanted) {
        if (column.size() == 0) {
            return;
        }
        allowance.take(2L * Integer.BYTES * column.size());
        int[] bySpelling = new int[column.size()];
        int[] byGroup = new int[column.size()];
        if (column.isSingleValued()) {
            DocSet others = withoutCommonValues(column, docs, bySpelling);
            if (others.size() > others.blockCount() && column.smallValues().length > 0) {
                countSmall(column.smallValues(), others, bySpelling);
            } else {
                others.forEachBatch((batch, count) -> countSingles(column, batch, count, bySpelling));
            }
            for (int value = 0; value < bySpelling.length; value++) {
                byGroup[column.group(value)] += bySpelling[value];
            }
        } else {
            docs.forEachBatch((batch, count) -> countLists(column, batch, count, bySpelling, byGroup));
        }
        for (int group = 0; group < byGroup.length; group++) {
            if (byGroup[group] > 0 && (column.isBlank(group) || !wanted.test(group))) {
                byGroup[group] = 0;
            }
        }
        segments.add(new Counted(column, bySpelling, byGroup));
    }

    /** Counts the values that many of the documents are likely to have 64 at a time, and returns the others. */
    private static DocSet withoutCommonValues(Column column, DocSet docs, int[] bySpelling) {
        int least = docs.blockCount() / BLOCKS_A_DOCUMENT;
        if (docs.isList() || docs.size() <= least) {
            return docs;
        }
        DocSet others = docs.copy();
        for (CommonValue common : column.commonValues()) {
            if (common.share() * docs.size() > least) {
                int before = others.size();
                others.removeAll(DocSet.of(common.docs()));
                bySpelling[common.value()] = before - others.size();
            }
        }
        return others;
    }

    /** For so many documents that listing them first would take as long as counting them. */
    private static void countSmall(byte[] values, DocSet docs, int[] bySpelling) {
        int[] counts = new int[1 << Byte.SIZE];
        for (int block = 0; block < docs.blockCount(); block++) {
            int first = block << DocSet.BLOCK_SHIFT;
            for (long rest = docs.block(block); rest != 0; rest &= rest - 1) {
                counts[Byte.toUnsignedInt(values[first + Long.numberOfTrailingZeros(rest)])]++;
            }
        }
        Arrays.setAll(bySpelling, value -> bySpelling[value] + counts[value]);
    }

    private static void countSingles(Column column, int[] docs, int count, int[] bySpelling) {
        int[] starts = column.valuesOfDocs().starts();
        int[] items = column.valuesOfDocs().items();
        if (column.hasOneValueEach()) {
            for (int i = 0; i < count; i++) {
                bySpelling[items[docs[i]]]++;
            }
            return;
        }
        // A document without a value adds nothing to that of a neighbour.
        for (int i = 0; i < count; i++) {
            int start = starts[docs[i]];
            bySpelling[items[Math.min(start, items.length - 1)]] += starts[docs[i] + 1] - start;
        }
    }

    private static void countLists(Column column, int[] docs, int count, int[] bySpelling, int[] byGroup) {
        int[] starts = column.valuesOfDocs().starts();
        int[] items = column.valuesOfDocs().items();
        for (int i = 0; i < count; i++) {
            for (int at = starts[docs[i]], last = -1; at < starts[docs[i] + 1]; at++) {
                int group = column.group(items[at]);
                bySpelling[items[at]]++;
                byGroup[group] += group == last ? 0 : 1;
                last = group;
            }
        }
    }

    /** Counts each document under its lowest value only. */
    @Internal
    public void addLowest(Column column, DocSet docs) {
        allowance.take((long) Integer.BYTES * column.size());
        int[] counts = new int[column.size()];
        for (int doc = docs.next(0); doc != DocSet.END; doc = docs.next(doc + 1)) {
            int group = column.lowestGroup(doc);
            if (group >= 0) {
                counts[group]++;
            }
        }
        segments.add(new Counted(column, counts, counts));
    }

    /** How many values have been counted. */
    @Internal
    public int size() {
        int size = 0;
        for (ValueMerge values = new ValueMerge(segments, FIRST_KEY); values.next(); ) {
            size++;
        }
        return size;
    }

    /** Most frequent first, then in the order of the values. */
    public List<ValueCount> top(int limit) {
        PriorityQueue<Leader> worstFirst = new PriorityQueue<>();
        // Keys ascend, so a value that only ties with the worst loses.
        for (ValueMerge values = new ValueMerge(segments, FIRST_KEY); limit > 0 && values.next(); ) {
            if (worstFirst.size() < limit || values.count() > worstFirst.element().count) {
                worstFirst.add(new Leader(values.key(), values.count()));
            }
            if (worstFirst.size() > limit) {
                worstFirst.remove();
            }
        }
        ValueCount[] top = new ValueCount[worstFirst.size()];
        while (!worstFirst.isEmpty()) {
            Leader worst = worstFirst.remove();
            top[worstFirst.size()] = tally(worst.key, worst.count).shown();
        }
        return List.of(top);
    }

    /** Every value. */
    public List<Tally> tallies() {
        List<Tally> tallies = new ArrayList<>();
        talliesFrom(FIRST_KEY).forEachRemaining(tally -> {
            allowance.take(tally.memoryBytes());
            tallies.add(tally);
        });
        return tallies;
    }

    /** In the order of their keys, each made when it is reached. */
    @Internal
    public Iterator<Tally> talliesFrom(byte[] key) {
        ValueMerge values = new ValueMerge(segments, key);
        return Stream.generate(() -> values)
                .takeWhile(ValueMerge::next)
                .map(value -> tally(value.key(), value.count()))
                .iterator();
    }

    private Tally tally(byte[] key, int count) {
        Map<String, Integer> counts = new HashMap<>();
        for (Counted segment : segments) {
            Column column = segment.column();
            int first = column.firstAtLeast(key);
            for (int value = first; value < column.size() && column.keys().holds(value, key, 0, key.length); value++) {
                counts.merge(column.text(value), segment.bySpelling()[value], Integer::sum);
            }
        }
        return new Tally(key, count, counts);
    }
}
