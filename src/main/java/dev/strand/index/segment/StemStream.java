package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.strings.ByteStrings;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/** Where the stems stand in a segment that is being built. Its arguments are those of {@link InvertedIndexBuilder}. */
record StemStream(ByteStrings terms, IntArrayList termAtPosition, IntArrayList extraTerms) {

    private static final int NO_STEM = -1;

    /** A phrase looks in each form's positions, which for more would take too long. */
    private static final int MAX_FORMS = 12;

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

    /**
     * For each term that is a stem, the words that stand exactly where it does, if there are such and they are few.
     * Takes how often each term occurs.
     */
    int[][] forms(int[] counts) {
        int[][] forms = new int[counts.length][];
        Arrays.fill(forms, StemForms.NONE);
        forEach((stem, position) -> {
            int word = termAtPosition.getInt(position);
            if (forms[stem].length <= MAX_FORMS
                    && !IntArrayList.wrap(forms[stem]).contains(word)) {
                forms[stem] = Arrays.copyOf(forms[stem], forms[stem].length + 1);
                forms[stem][forms[stem].length - 1] = word;
            }
        });
        for (int stem = 0; stem < forms.length; stem++) {
            // With accents, a word may have this stem in some places only.
            int ofForms = 0;
            for (int word : forms[stem]) {
                ofForms += counts[word];
            }
            forms[stem] = ofForms == counts[stem] && forms[stem].length <= MAX_FORMS ? forms[stem] : StemForms.NONE;
        }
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
