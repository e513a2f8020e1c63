package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.ByteStringSet;
import java.util.List;

/**
 * Brings into the cache what a search is about to read. It changes no result.
 *
 * <p>A look-up is a chain of reads, each of which waits for the last, and a wait for memory takes as long as a thousand
 * instructions. Here several chains take each step together, so that their waits overlap.
 */
@Internal
public final class Prefetch {

    /** A document of some segment. */
    public interface Located {
        Segment segment();

        int doc();
    }

    /** Java has no instruction to fetch. What is read is summed up here, so that the compiler leaves no read out. */
    @SuppressWarnings("UnusedVariable")
    private static int sink;

    private Prefetch() {}

    public static void ids(List<? extends Located> docs) {
        int seen = 0;
        for (int i = 0; i < docs.size(); i++) {
            seen += docs.get(i).segment().fetchId(docs.get(i).doc());
        }
        keep(seen);
    }

    /** Their JSON. */
    public static void sources(List<? extends Located> docs) {
        int seen = 0;
        for (int i = 0; i < docs.size(); i++) {
            seen += docs.get(i).segment().sourceBytes(docs.get(i).doc());
        }
        for (int i = 0; i < docs.size(); i++) {
            seen += docs.get(i).segment().fetchText(docs.get(i).doc());
        }
        keep(seen);
    }

    /** Their entries in each segment's term dictionary, and the start of their postings. */
    public static void terms(Segment[] segments, List<byte[]> keys) {
        int[] hashes = new int[keys.size()];
        for (int key = 0; key < hashes.length; key++) {
            hashes[key] = ByteStringSet.hashOf(keys.get(key));
        }
        int seen = 0;
        for (Segment segment : segments) {
            for (int hash : hashes) {
                seen += segment.words().terms().fetch(hash);
            }
        }
        int[] terms = new int[segments.length * hashes.length];
        for (int i = 0, at = 0; i < segments.length; i++) {
            InvertedIndex index = segments[i].words();
            for (int hash : hashes) {
                int term = index.terms().guess(hash);
                terms[at++] = index.forms().holderOf(term);
                seen += term < 0
                        ? 0
                        : index.terms().strings().byteAt(term, 0)
                                + index.postings().fetchEntry(terms[at - 1]);
            }
        }
        for (int i = 0, at = 0; i < segments.length; i++) {
            for (int key = 0; key < hashes.length; key++, at++) {
                seen += terms[at] < 0 ? 0 : segments[i].words().postings().fetchStart(terms[at]);
            }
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
