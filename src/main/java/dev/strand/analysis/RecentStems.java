package dev.strand.analysis;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The stems of the words that one language was last asked for. Queries and their hits hold the same few words again and
 * again. Threads may race for a slot, but an entry is immutable, so each sees a whole one or none.
 */
final class RecentStems {

    /** Under a megabyte. */
    private static final int SLOTS = 4_096;

    private static final int MAX_LENGTH = 24;

    private record Entry(String text, String spelling, List<Term> stems) {}

    private final @Nullable Entry[] entries = new Entry[SLOTS];

    List<Term> of(Word word, Function<Word, List<Term>> stemmer) {
        int slot = HashCommon.mix(word.spelling().hashCode()) & (SLOTS - 1);
        Entry known = entries[slot];
        if (known != null && known.spelling.equals(word.spelling()) && known.text.equals(word.text())) {
            return known.stems;
        }
        List<Term> stems = stemmer.apply(word);
        if (word.spelling().length() <= MAX_LENGTH) {
            entries[slot] = new Entry(word.text(), word.spelling(), stems);
        }
        return stems;
    }
}
