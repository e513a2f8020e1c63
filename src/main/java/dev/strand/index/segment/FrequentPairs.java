package dev.strand.index.segment;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntPredicate;

/**
 * Finds pairs such as {@code of the}. As phrases they would cost the most to look up, so they become terms. What a pair
 * saves for each byte that it takes depends only on how common its rarer word is.
 */
final class FrequentPairs {

    /** A word is common from one position in this many, so there are no more common words than that. */
    private static final int COMMON_SHARE = 4_096;

    /** A rarer pair is seldom asked for, and its term would outweigh its positions. */
    private static final int MIN_OCCURRENCES = 32;

    private static final int POSITIONS_A_CELL = 2;

    interface Visitor {
        void visit(int first, int second, IntArrayList positions);
    }

    private interface PairVisitor {
        void visit(int pair, int position);
    }

    private FrequentPairs() {}

    /** Takes the term at each position, negative at a gap, and how often each term is among those. */
    static void forEach(int[] stream, int size, int[] occurrences, IntPredicate eligible, Visitor visitor) {
        int[] numbers = new int[occurrences.length];
        IntArrayList common = new IntArrayList();
        for (int term = 0; term < numbers.length; term++) {
            boolean isCommon =
                    occurrences[term] >= Math.max(MIN_OCCURRENCES, size / COMMON_SHARE) && eligible.test(term);
            numbers[term] = isCommon ? common.size() : -1;
            if (isCommon) {
                common.add(term);
            }
        }
        int words = common.size();
        // Most pairs are rare, and counting them in shared cells rules those out without room for each.
        byte[] counts = new byte[Integer.highestOneBit(size / POSITIONS_A_CELL + 1)];
        forEachPair(stream, size, numbers, words, (pair, position) -> {
            int cell = HashCommon.mix(pair) & (counts.length - 1);
            counts[cell] = (byte) Math.min(MIN_OCCURRENCES, counts[cell] + 1);
        });
        Int2ObjectMap<IntArrayList> pairs = new Int2ObjectLinkedOpenHashMap<>();
        forEachPair(stream, size, numbers, words, (pair, position) -> {
            if (counts[HashCommon.mix(pair) & (counts.length - 1)] == MIN_OCCURRENCES) {
                pairs.computeIfAbsent(pair, unused -> new IntArrayList(1)).add(position);
            }
        });
        pairs.forEach((pair, positions) -> {
            if (positions.size() >= MIN_OCCURRENCES) {
                visitor.visit(common.getInt(pair / words), common.getInt(pair % words), positions);
            }
        });
    }

    /** Takes each term's number among the common words, or a negative one. A pair is a two-digit number in those. */
    private static void forEachPair(int[] stream, int size, int[] numbers, int words, PairVisitor visitor) {
        for (int position = 0, previous = -1; position < size && words > 0; position++) {
            int own = stream[position] < 0 ? -1 : numbers[stream[position]];
            if ((own | previous) >= 0) {
                visitor.visit(previous * words + own, position - 1);
            }
            previous = own;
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
