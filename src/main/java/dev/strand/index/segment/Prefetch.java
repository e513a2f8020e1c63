package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import java.util.Arrays;

/**
 * Brings into the cache what a search is about to read. It changes no result.
 *
 * <p>A look-up is a chain of reads, each of which waits for the last, and a wait for memory takes as long as some
 * hundred instructions. Here several chains take each step together, so that their waits overlap.
 */
@Internal
public final class Prefetch {

    /** Java has no instruction to fetch. What is read is summed up here, so that the compiler leaves no read out. */
    @SuppressWarnings("UnusedVariable")
    private static int sink;

    private Prefetch() {}

    /** Their ids and their JSON. */
    public static void documents(Segment segment, int[] docs) {
        keep(segment.fetch(docs));
    }

    /** Its entry in each segment's term dictionary. */
    public static void term(Segment[] segments, byte[] key) {
        ByteStringSet[] dictionaries = new ByteStringSet[segments.length];
        Arrays.setAll(dictionaries, i -> segments[i].words().terms());
        int[] terms = ByteStringSet.guess(dictionaries, key);
        int seen = 0;
        for (int i = 0; i < terms.length; i++) {
            ByteStrings keys = dictionaries[i].strings();
            seen += terms[i] < 0 ? 0 : keys.byteAt(terms[i], 0);
        }
        for (int i = 0; i < terms.length; i++) {
            InvertedIndex index = segments[i].words();
            seen += terms[i] < 0 ? 0 : index.postings().fetch(index.loneForms().holderOf(terms[i]));
        }
        keep(seen);
    }

    /** It hardly ever writes, or the cores would take the field's cache line from each other. */
    private static void keep(int seen) {
        if (seen == Integer.MIN_VALUE) {
            sink = seen;
        }
    }
}
