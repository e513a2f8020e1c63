package dev.strand.index.segment;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;

/** Finds pairs such as {@code of the}. As phrases they would cost the most to look up, so they become terms. */
final class FrequentPairs {

    /** A word is common from one position in this many, so there are no more common words than that. */
    private static final int COMMON_SHARE = 256;

    private static final int PAIR_SHARE = 16_384;

    /** In a smaller segment, any phrase is quick. */
    private static final int MIN_OCCURRENCES = 32;

    interface Visitor {
        void visit(int first, int second, IntArrayList positions);
    }

    private FrequentPairs() {}

    /** Takes the term at each position, negative at a gap, and how often each term is among those. */
    static void forEach(int[] stream, int size, int[] occurrences, IntPredicate eligible, Visitor visitor) {
        int least = Math.max(MIN_OCCURRENCES, size / PAIR_SHARE);
        int[] numbers = occurrences.clone();
        IntArrayList common = new IntArrayList();
        for (int term = 0; term < numbers.length; term++) {
            boolean isCommon = numbers[term] >= Math.max(least, size / COMMON_SHARE) && eligible.test(term);
            numbers[term] = isCommon ? common.size() : -1;
            if (isCommon) {
                common.add(term);
            }
        }
        IntArrayList[] pairs = new IntArrayList[common.size() * common.size()];
        for (int position = 0, previous = -1; position < size && pairs.length > 0; position++) {
            int own = stream[position] < 0 ? -1 : numbers[stream[position]];
            if ((own | previous) >= 0) {
                int pair = previous * common.size() + own;
                pairs[pair] = pairs[pair] == null ? new IntArrayList() : pairs[pair];
                pairs[pair].add(position - 1);
            }
            previous = own;
        }
        for (int pair = 0; pair < pairs.length; pair++) {
            if (pairs[pair] != null && pairs[pair].size() >= least) {
                visitor.visit(common.getInt(pair / common.size()), common.getInt(pair % common.size()), pairs[pair]);
            }
        }
    }

    static int[] occurrences(int[] stream, int size, int terms) {
        int[] counts = new int[terms];
        for (int position = 0; position < size; position++) {
            if (stream[position] >= 0) {
                counts[stream[position]]++;
            }
        }
        return counts;
    }
}
