package dev.strand.index.segment;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * Finds pairs such as {@code of the}. As phrases they would cost the most to look up, so they become terms. What a pair
 * saves for each byte that it takes depends only on how common its rarer word is, so they are kept in that order.
 */
final class FrequentPairs {

    /** A word is common from one position in this many, so there are no more common words than that. */
    private static final int COMMON_SHARE = 16_384;

    /** From here on, a word's pairs are kept even where there is no room. */
    private static final int ESSENTIAL_SHARE = 1_024;

    /**
     * A rarer pair is seldom asked for, and its term would outweigh its positions. One of words that are twice as
     * common takes twice as long to find, so half as many will do, down to the fewest.
     */
    private static final int MIN_OCCURRENCES = 32;

    private static final int FEWEST = 4;
    private static final int POSITIONS_A_CELL = 2;

    // About what a pair takes in the index.
    private static final long BYTES_A_PAIR = 30;
    private static final long BYTES_A_POSITION = 7;

    interface Visitor {
        void visit(int first, int second, IntArrayList positions);
    }

    private interface PairVisitor {
        void visit(int pair, int position);
    }

    private final int[] stream;
    private final int size;
    private final int[] occurrences;

    /** The common terms, commonest first. A pair is a two-digit number of places in it. */
    private final int[] common;

    /** For each term its place among the common, or a negative number. */
    private final int[] places;

    /** For each place, how often a pair must occur of which that is the rarer word. */
    private final int[] needs;

    /** Takes the term at each position, negative at a gap, and how often each term is among those. */
    FrequentPairs(int[] stream, int size, int[] occurrences, IntPredicate eligible) {
        int commonFrom = Math.max(MIN_OCCURRENCES, size / COMMON_SHARE);
        IntArrayList found = new IntArrayList();
        for (int term = 0; term < occurrences.length; term++) {
            if (occurrences[term] >= commonFrom && eligible.test(term)) {
                found.add(term);
            }
        }
        found.sort((a, b) -> occurrences[b] - occurrences[a]);
        this.stream = stream;
        this.size = size;
        this.occurrences = occurrences;
        this.common = found.toIntArray();
        this.places = new int[occurrences.length];
        this.needs = new int[common.length];
        Arrays.fill(places, -1);
        for (int place = 0; place < common.length; place++) {
            places[common[place]] = place;
            needs[place] = Math.max(FEWEST, MIN_OCCURRENCES * commonFrom / occurrences[common[place]]);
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

    /** Visits the essential ones, and as many more as fit in that many bytes with them. Returns what is left. */
    long forEach(long room, Visitor visitor) {
        Int2ObjectMap<IntArrayList> pairs = find();
        IntArrayList order = new IntArrayList(pairs.keySet());
        order.sort((a, b) -> rarerOf(a) != rarerOf(b) ? rarerOf(a) - rarerOf(b) : a - b);
        long left = room;
        for (int pair : order.toIntArray()) {
            IntArrayList positions = pairs.get(pair);
            long bytes = BYTES_A_PAIR + BYTES_A_POSITION * positions.size();
            if (bytes > left && occurrences[common[rarerOf(pair)]] < size / ESSENTIAL_SHARE) {
                break;
            }
            left -= bytes;
            visitor.visit(common[pair / common.length], common[pair % common.length], positions);
        }
        return left;
    }

    private Int2ObjectMap<IntArrayList> find() {
        // Most pairs are rare, and counting them in shared cells rules those out without room for each.
        byte[] counts = new byte[Integer.highestOneBit(size / POSITIONS_A_CELL + 1)];
        forEachOccurrence((pair, position) -> {
            int cell = HashCommon.mix(pair) & (counts.length - 1);
            counts[cell] = (byte) Math.min(MIN_OCCURRENCES, counts[cell] + 1);
        });
        Int2ObjectMap<IntArrayList> pairs = new Int2ObjectOpenHashMap<>();
        forEachOccurrence((pair, position) -> {
            if (counts[HashCommon.mix(pair) & (counts.length - 1)] >= needs[rarerOf(pair)]) {
                pairs.computeIfAbsent(pair, unused -> new IntArrayList(1)).add(position);
            }
        });
        pairs.int2ObjectEntrySet().removeIf(pair -> pair.getValue().size() < needs[rarerOf(pair.getIntKey())]);
        return pairs;
    }

    private int rarerOf(int pair) {
        return Math.max(pair / common.length, pair % common.length);
    }

    private void forEachOccurrence(PairVisitor visitor) {
        for (int position = 0, previous = -1; position < size && common.length > 0; position++) {
            int own = stream[position] < 0 ? -1 : places[stream[position]];
            if ((own | previous) >= 0) {
                visitor.visit(previous * common.length + own, position - 1);
            }
            previous = own;
        }
    }
}
