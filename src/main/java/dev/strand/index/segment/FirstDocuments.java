package dev.strand.index.segment;

import dev.strand.strings.SuffixArray;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * The first documents of every frequent substring of one or two characters. With its {@link DocumentCounts}, the first
 * page of such a search needs neither the text nor the suffixes.
 *
 * @param ranges the runs of ranks that are known, as keys in ascending order
 * @param docs {@link #KEPT} for each, ascending, and filled up with {@link DocSet#END}
 */
record FirstDocuments(long[] ranges, int[] docs) {

    /** A page of ten, of which a third may have been deleted. */
    private static final int KEPT = 16;

    private static final int[] NONE = {};

    static FirstDocuments joined(List<FirstDocuments> parts) {
        return new FirstDocuments(
                parts.stream().flatMapToLong(part -> Arrays.stream(part.ranges)).toArray(),
                parts.stream().flatMapToInt(part -> Arrays.stream(part.docs)).toArray());
    }

    /** That many of the first wanted documents with a suffix in the range, or none if so many are not known. */
    int[] in(SuffixArray.Range range, DocSet wanted, int count) {
        int found = count > KEPT ? -1 : Arrays.binarySearch(ranges, key(range.from(), range.to()));
        if (found < 0) {
            return NONE;
        }
        int[] first = new int[count];
        int taken = 0;
        for (int i = found * KEPT; i < (found + 1) * KEPT && taken < count && docs[i] != DocSet.END; i++) {
            first[taken] = docs[i];
            taken += wanted.contains(docs[i]) ? 1 : 0;
        }
        return taken == count ? first : NONE;
    }

    /** Ascends in the order that runs are finished: by their end, and inner before outer. */
    private static long key(int from, int to) {
        return ((long) to << Integer.SIZE) | (to - from);
    }

    long memoryBytes() {
        return (long) ranges.length * Long.BYTES + (long) docs.length * Integer.BYTES;
    }

    /** Is shown the suffixes in order. */
    static final class Builder {

        private final LongArrayList ranges = new LongArrayList();
        private final IntArrayList docs = new IntArrayList();
        private final Run ofOne;
        private final Run ofTwo;

        Builder(byte[] text) {
            IntUnaryOperator next = at -> endOfCharacter(text, at);
            this.ofOne = new Run(next);
            this.ofTwo = new Run(next.andThen(next));
        }

        /** Takes how many bytes the suffix shares with the one before. */
        void add(int rank, int start, int shared, int doc) {
            ofTwo.add(rank, start, shared, doc);
            ofOne.add(rank, start, shared, doc);
        }

        FirstDocuments build(int end) {
            ofTwo.close(end);
            ofOne.close(end);
            return new FirstDocuments(ranges.toLongArray(), docs.toIntArray());
        }

        private static int endOfCharacter(byte[] text, int start) {
            int end = start + 1;
            while (end < text.length && text[end] < (byte) 0xC0) {
                end++;
            }
            return end;
        }

        /** The suffixes that start with the same characters as the latest. */
        private final class Run {

            private final IntUnaryOperator endOfPrefix;
            private final int[] lowest = new int[KEPT];
            private int from = Integer.MAX_VALUE;
            private int prefixBytes = 1;

            Run(IntUnaryOperator endOfPrefix) {
                this.endOfPrefix = endOfPrefix;
            }

            void add(int rank, int start, int shared, int doc) {
                if (shared < prefixBytes) {
                    close(rank);
                    from = rank;
                    prefixBytes = endOfPrefix.applyAsInt(start) - start;
                    Arrays.fill(lowest, DocSet.END);
                }
                int place = doc < lowest[KEPT - 1] ? -Arrays.binarySearch(lowest, doc) - 1 : -1;
                if (place >= 0) {
                    System.arraycopy(lowest, place, lowest, place + 1, KEPT - 1 - place);
                    lowest[place] = doc;
                }
            }

            void close(int to) {
                if (to - from >= DocumentCounts.MIN_OCCURRENCES) {
                    ranges.add(key(from, to));
                    docs.addElements(docs.size(), lowest);
                }
            }
        }
    }
}
