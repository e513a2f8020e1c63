package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.NarrowInts;
import java.io.IOException;
import java.util.function.IntUnaryOperator;

/**
 * The stems of which a segment has just one form. Such a stem stands exactly where that word does, so it has no
 * postings of its own. Stop words are among them, and with those half of all positions.
 *
 * @param first the number of the first stem; the stems are neighbours
 * @param words for each stem, one more than the number of its only form, or zero
 */
record LoneForms(int first, int count, NarrowInts words) {

    /** What a stem with several forms has for its only one. */
    static final int NONE = -1;

    /** Takes the sorted terms, and for each number that of its only form. */
    static LoneForms of(ByteStrings terms, IntUnaryOperator onlyForm) {
        int first = terms.countBelow(new byte[] {Term.STEM}, false);
        int[] words = new int[terms.countBelow(new byte[] {Term.STEM + 1}, false) - first];
        for (int i = 0; i < words.length; i++) {
            words[i] = onlyForm.applyAsInt(first + i) + 1;
        }
        return new LoneForms(first, words.length, new NarrowInts(words, words.length));
    }

    static LoneForms read(BinaryInput in) throws IOException {
        return new LoneForms(in.readInt(), in.readInt(), new NarrowInts(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        out.writeInt(first);
        out.writeInt(count);
        words.writeTo(out);
    }

    /** The term that has this one's postings. Any number that is not a stem's stays as it is. */
    int holderOf(int term) {
        int word = term >= first && term < first + count ? words.get(term - first) - 1 : NONE;
        return word == NONE ? term : word;
    }
}
