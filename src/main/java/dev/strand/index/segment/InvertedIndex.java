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
        if (found != ByteStringSet.ABSENT) {
            return forms.holderOf(found);
        }
        if (term.length == 0 || term[0] != Term.STEM) {
            return wordAlways(term);
        }
        int word = terms.find(term, 1, term.length);
        return word != ByteStringSet.ABSENT && forms.ownStems().get(word) ? word : ByteStringSet.ABSENT;
    }

    /** Of a term for accents, or the prefix of such, the {@link AccentedWord word} that it is left to, if any. */
    int wordAlways(byte[] term) {
        if (term.length == 0 || !Term.isAccented(term[0])) {
            return ByteStringSet.ABSENT;
        }
        AccentedWord accented = AccentedWord.of(term);
        int word = terms.find(accented.folded());
        return spellings.has(word) && accented.isAlways(spellings.of(word), occurrencesOf(word))
                ? word
                : ByteStringSet.ABSENT;
    }

    /** The terms that have the positions of one that was {@link #find found}, or was not. */
    int[] placeHoldersOf(int term) {
        return term == ByteStringSet.ABSENT ? StemForms.NONE : forms.placeHoldersOf(term);
    }

    /** Where a term stands that was {@link #find found}, or was not. */
    Places placesOf(int term) {
        int[] holders = placeHoldersOf(term);
        int[] bounds = new int[2 * holders.length];
        for (int i = 0; i < holders.length; i++) {
            bounds[2 * i] = positionStarts.get(holders[i]);
            bounds[2 * i + 1] = positionStarts.get(holders[i] + 1);
        }
        return new Places(positions, bounds, true);
    }

    List<Keyword> keywords() {
        ByteStrings keys = terms.strings();
        List<Keyword> keywords = new ArrayList<>(keys.size());
        for (int term = 0; term < keys.size(); term++) {
            if (Term.isWord(keys.byteAt(term, 0))) {
                keywords.add(new Keyword(keys.get(term), postings.size(term), occurrencesOf(term), spellings.of(term)));
            }
        }
        dictionary.addTo(keywords);
        return keywords;
    }

    private int occurrencesOf(int word) {
        return positionStarts.get(word + 1) - positionStarts.get(word);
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
