package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.Keyword;
import dev.strand.strings.PrefixRanges;
import dev.strand.strings.SortedLists;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A segment's terms, in byte order, and where each stands.
 *
 * <p>Positions count through the whole segment, not through each document. A phrase is then an intersection of sorted
 * lists, and only its matches are ever traced back to documents.
 *
 * @param prefixes the terms that start with a prefix are neighbours, and so are their postings
 * @param pauses positions of words that can never be read as one with the word before: {@code 東京、都会} has no
 *     {@code 京都}, and {@code 2.5} no {@code 25}
 */
record InvertedIndex(
        ByteStringSet terms,
        PrefixRanges prefixes,
        StemForms forms,
        CompactInts positionStarts,
        SortedLists positions,
        Memo<Places> placesOfPrefixes,
        BitSet pauses,
        PostingsTable postings,
        TermSpellings spellings,
        DictionaryCounts dictionary) {

    static InvertedIndex read(BinaryInput in, FieldSlots slots) throws IOException {
        ByteStringSet terms = new ByteStringSet(new ByteStrings(in));
        return new InvertedIndex(
                terms,
                new PrefixRanges(terms.strings().pack()),
                StemForms.read(in),
                new CompactInts(in),
                new SortedLists(in),
                new Memo<>(),
                in.readBits(),
                PostingsTable.read(in, slots),
                TermSpellings.read(in),
                DictionaryCounts.read(in));
    }

    void writeTo(BinaryOutput out) throws IOException {
        terms.strings().writeTo(out);
        forms.writeTo(out);
        positionStarts.writeTo(out);
        positions.writeTo(out);
        out.write(pauses);
        postings.writeTo(out);
        spellings.writeTo(out);
        dictionary.writeTo(out);
    }

    /** The number under which a term's postings are, or {@link ByteStringSet#ABSENT}. */
    int find(byte[] term) {
        int found = terms.find(term);
        if (found != ByteStringSet.ABSENT || term.length == 0 || term[0] != Term.STEM) {
            return forms.holderOf(found);
        }
        int word = terms.find(term, 1, term.length);
        return word != ByteStringSet.ABSENT && forms.ownStems().get(word) ? word : ByteStringSet.ABSENT;
    }

    /** The terms that have the positions of one that was {@link #find found}, or was not. */
    int[] placeHoldersOf(int term) {
        return term == ByteStringSet.ABSENT ? StemForms.NONE : forms.placeHoldersOf(term);
    }

    List<Keyword> keywords() {
        ByteStrings keys = terms.strings();
        List<Keyword> keywords = new ArrayList<>(keys.size());
        for (int term = 0; term < keys.size(); term++) {
            if (Term.isWord(keys.byteAt(term, 0))) {
                int occurrences = positionStarts.get(term + 1) - positionStarts.get(term);
                keywords.add(new Keyword(keys.get(term), postings.size(term), occurrences, spellings.of(term)));
            }
        }
        dictionary.addTo(keywords);
        return keywords;
    }

    long memoryBytes() {
        return terms.memoryBytes()
                + prefixes.memoryBytes()
                + forms.memoryBytes()
                + positionStarts.memoryBytes()
                + positions.memoryBytes()
                + postings.memoryBytes()
                + pauses.size() / Byte.SIZE
                + spellings.memoryBytes()
                + dictionary.memoryBytes();
    }
}
