package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.Long2ObjectMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import it.unimi.dsi.fastutil.longs.LongSet;

/**
 * Finds pairs such as {@code wi fi}, which together spell another word of the segment. A best match asks for every such
 * pair of each of its words. Most never occur, and where both words are common, their positions are slow to tell so.
 * So all that do occur become terms, and the lack of a term is an answer too.
 */
final class JoinedPairs {

    /** With a rarer word, the positions are quick. */
    static final int MIN_OCCURRENCES = 8;

    /** Of the word that they spell. A rarer one is mostly a slip for the pair, as {@code ofthe} is. */
    static final int MIN_JOINED = 8;

    /** In bytes. */
    static final int MAX_LENGTH = 48;

    private JoinedPairs() {}

    /** Takes the term at each position, negative at a gap, and how often each term is among those. */
    static void forEach(int[] stream, int size, ByteStringSet terms, int[] occurrences, FrequentPairs.Visitor visitor) {
        LongSet candidates = candidates(terms, occurrences);
        Long2ObjectMap<IntArrayList> pairs = new Long2ObjectOpenHashMap<>();
        for (int position = 1; position < size && !candidates.isEmpty(); position++) {
            int first = stream[position - 1];
            int second = stream[position];
            if ((first | second) >= 0 && candidates.contains(key(first, second))) {
                pairs.computeIfAbsent(key(first, second), unused -> new IntArrayList(2))
                        .add(position - 1);
            }
        }
        for (Long2ObjectMap.Entry<IntArrayList> pair : pairs.long2ObjectEntrySet()) {
            visitor.visit((int) (pair.getLongKey() >>> Integer.SIZE), (int) pair.getLongKey(), pair.getValue());
        }
    }

    private static LongSet candidates(ByteStringSet terms, int[] occurrences) {
        ByteStrings all = terms.strings();
        // A table of just the common words stays in the cache.
        ByteStringSet common = new ByteStringSet(16, 128);
        IntArrayList numbers = new IntArrayList();
        for (int term = 0; term < occurrences.length; term++) {
            if (occurrences[term] >= MIN_OCCURRENCES && Term.isWord(all.byteAt(term, 0))) {
                common.add(all.get(term), 0, all.length(term));
                numbers.add(term);
            }
        }
        LongSet pairs = new LongOpenHashSet();
        for (int term = 0; term < occurrences.length && !numbers.isEmpty(); term++) {
            byte[] word = occurrences[term] < MIN_JOINED ? new byte[0] : all.get(term);
            for (int cut = 1; cut < word.length && word.length <= MAX_LENGTH && Term.isWord(word[0]); cut++) {
                int first = common.find(word, 0, cut);
                int second = first == ByteStringSet.ABSENT ? first : common.find(word, cut, word.length);
                if (second != ByteStringSet.ABSENT) {
                    pairs.add(key(numbers.getInt(first), numbers.getInt(second)));
                }
            }
        }
        return pairs;
    }

    private static long key(int first, int second) {
        return ((long) first << Integer.SIZE) | second;
    }
}
