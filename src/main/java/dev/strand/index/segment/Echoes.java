package dev.strand.index.segment;

import dev.strand.analysis.MappedText;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.CompactInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Where a pattern may be found twice in one character of a segment's text, as {@code s} is in {@code ß}.
 *
 * @param places the {@link MappedText#echoes} of all values, ascending. Most text has a few, far apart.
 * @param repeats bit {@code 256 * n + b} is set if such a byte {@code b} is also {@code n} earlier in its character
 */
record Echoes(CompactInts places, BitSet repeats) {

    private static final int BYTE_VALUES = 256;

    static Echoes read(BinaryInput in) throws IOException {
        return new Echoes(new CompactInts(in), in.readBits());
    }

    void writeTo(BinaryOutput out) throws IOException {
        places.writeTo(out);
        out.write(repeats);
    }

    /** To start twice in one character, a pattern must repeat itself at that distance. Few do. */
    boolean mayRepeat(byte[] pattern) {
        for (int back = 1; back * BYTE_VALUES < repeats.length(); back++) {
            int overlap = Math.max(0, pattern.length - back);
            if (repeats.get(back * BYTE_VALUES + (pattern[0] & 0xFF))
                    && Arrays.equals(pattern, 0, overlap, pattern, pattern.length - overlap, pattern.length)) {
                return true;
            }
        }
        return false;
    }

    /** How many of the pattern's starts in the whole text are repeats. */
    int countRepeats(byte[] text, byte[] pattern) {
        int count = 0;
        for (int i = 0, end = mayRepeat(pattern) ? places.size() : 0; i < end; i++) {
            count += startsAt(text, places.get(i), pattern) && isRepeat(text, places.get(i), pattern) ? 1 : 0;
        }
        return count;
    }

    /** Whether the pattern, found here, also starts earlier in the same character. */
    boolean isRepeat(byte[] text, int start, byte[] pattern) {
        for (int back = 1; back <= start && back * BYTE_VALUES < repeats.length(); back++) {
            if (startsAt(text, start - back, pattern)) {
                return areInOneCharacter(start - back, start);
            }
        }
        return false;
    }

    long memoryBytes() {
        return places.memoryBytes();
    }

    private boolean areInOneCharacter(int first, int last) {
        int rank = places.gallop(0, places.size(), first + 1) + last - first - 1;
        return rank < places.size() && places.get(rank) == last;
    }

    private static boolean startsAt(byte[] text, int start, byte[] pattern) {
        return SegmentText.LETTERS.compare(text, start, pattern) == 0;
    }

    static final class Builder {

        private final IntArrayList places = new IntArrayList();
        private final BitSet repeats = new BitSet(0);

        /** Takes a value, and where it starts in the text. */
        void add(MappedText value, int start) {
            BitSet echoes = value.echoes();
            byte[] bytes = value.bytes();
            for (int at = echoes.nextSetBit(0); at >= 0; at = echoes.nextSetBit(at + 1)) {
                places.add(start + at);
                for (int back = 1; echoes.get(at - back + 1); back++) {
                    if (bytes[at - back] == bytes[at]) {
                        repeats.set(back * BYTE_VALUES + (bytes[at] & 0xFF));
                    }
                }
            }
        }

        Echoes build() {
            return new Echoes(new CompactInts(places.elements(), places.size()), repeats);
        }
    }
}
