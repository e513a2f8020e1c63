package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.NarrowInts;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.BitSet;
import java.util.function.IntFunction;

/**
 * The words that each stem of a segment stands for. A stem stands exactly where its forms do, so it stores only what
 * would be slow to take from them:
 *
 * <ul>
 *   <li>{@code run}, for {@code run} and {@code running}, has postings, but no positions.
 *   <li>{@code happi}, for {@code happy} alone, has neither.
 *   <li>{@code the}, for {@code the} alone, is not even a term.
 * </ul>
 *
 * @param first the number of the first stem; the stems are neighbours
 * @param starts where each stem's forms start. One that stores all has none.
 * @param ownStems the words that are the only form of a stem with the same letters
 */
record StemForms(int first, CompactInts starts, NarrowInts words, BitSet ownStems) {

    static final int[] NONE = {};

    /** Takes the sorted terms, and for each number those of its forms. */
    static StemForms of(ByteStrings terms, IntFunction<int[]> forms, BitSet ownStems) {
        int first = terms.countBelow(new byte[] {Term.STEM}, false);
        int[] starts = new int[terms.countBelow(new byte[] {Term.STEM + 1}, false) - first + 1];
        IntArrayList words = new IntArrayList();
        for (int i = 1; i < starts.length; i++) {
            words.addElements(words.size(), forms.apply(first + i - 1));
            starts[i] = words.size();
        }
        return new StemForms(first, new CompactInts(starts), new NarrowInts(words.elements(), words.size()), ownStems);
    }

    static StemForms read(BinaryInput in) throws IOException {
        return new StemForms(in.readInt(), new CompactInts(in), new NarrowInts(in), in.readBits());
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(first);
        starts.writeTo(out);
        words.writeTo(out);
        out.write(ownStems);
    }

    /** The term that has this one's postings. Any number that is not a stem's stays as it is. */
    int holderOf(int term) {
        return count(term) == 1 ? words.get(starts.get(term - first)) : term;
    }

    /** The terms that have this one's positions between them. */
    int[] placeHoldersOf(int term) {
        return count(term) == 0
                ? new int[] {term}
                : words.toArray(starts.get(term - first), starts.get(term - first + 1));
    }

    long memoryBytes() {
        return starts.memoryBytes() + words.memoryBytes() + ownStems.size() / Byte.SIZE;
    }

    private int count(int term) {
        int stem = term - first;
        return stem >= 0 && stem + 1 < starts.size() ? starts.get(stem + 1) - starts.get(stem) : 0;
    }
}
