package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStrings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Where the stems stand in a segment that is being built. Its arguments are those of {@link InvertedIndexBuilder}. */
record StemStream(ByteStrings terms, IntArrayList termAtPosition, IntArrayList extraTerms) {

    private static final int NO_STEM = -1;

    private interface Visitor {
        void visit(int stem, int position);
    }

    /** A stem that anywhere is a word's second one is in no pair. */
    FrequentPairs frequentPairs() {
        int[] stream = new int[termAtPosition.size()];
        Arrays.fill(stream, NO_STEM);
        BitSet hidden = new BitSet();
        forEach((stem, position) -> {
            if (stream[position] == NO_STEM) {
                stream[position] = stem;
            } else {
                hidden.set(stem);
            }
        });
        int[] occurrences = FrequentPairs.occurrences(stream, stream.length, terms.size());
        return new FrequentPairs(stream, stream.length, occurrences, stem -> !hidden.get(stem));
    }

    /** For each term that is a stem, the word that stands exactly where it does. Takes how often each term occurs. */
    int[] onlyForms(int[] counts) {
        int[] forms = new int[counts.length];
        Arrays.fill(forms, LoneForms.NONE);
        BitSet mixed = new BitSet();
        forEach((stem, position) -> {
            int word = termAtPosition.getInt(position);
            if (counts[word] != counts[stem] || (forms[stem] != LoneForms.NONE && forms[stem] != word)) {
                mixed.set(stem);
            }
            forms[stem] = mixed.get(stem) ? LoneForms.NONE : word;
        });
        return forms;
    }

    private void forEach(Visitor visitor) {
        for (int i = 0; i < extraTerms.size(); i += 2) {
            int term = extraTerms.getInt(i + 1);
            if (terms.byteAt(term, 0) == Term.STEM) {
                visitor.visit(term, extraTerms.getInt(i));
            }
        }
    }
}
