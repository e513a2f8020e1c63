package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import java.util.List;

/** Tells which of some ascending documents have a phrase. The work follows their number, and not the segment's. */
final class PhraseProbe {

    /** The places of a phrase in so few documents are found about as soon as its words are looked up. */
    private static final int FEW_DOCS = 32;

    /** The postings of so many terms are asked sooner than their places are merged. */
    private static final int FEW_TERMS = 4;

    private final Phrases phrases;
    private final InvertedIndex index;
    private final FieldSlots slots;
    private final FieldNorms norms;
    private final boolean allFields;
    private final int[] docs;
    private final Excerpt excerpt;

    /** Unless all fields count, the others weigh nothing in the norms. */
    PhraseProbe(Phrases phrases, FieldSlots slots, FieldNorms norms, boolean allFields, int[] docs) {
        this.phrases = phrases;
        this.index = phrases.index();
        this.slots = slots;
        this.norms = norms;
        this.allFields = allFields;
        this.docs = docs;
        this.excerpt = new Excerpt(slots, docs);
    }

    /** One verdict for each document. */
    boolean[] holdersOf(List<Term> phrase, Deadline deadline) {
        boolean[] holds = new boolean[docs.length];
        if (!markByPostings(phrase, holds)) {
            Excerpt likely = docs.length > FEW_DOCS ? new Excerpt(slots, withWordsOf(phrase)) : excerpt;
            markAt(phrases.findAmong(phrase, likely, deadline), holds);
        }
        return holds;
    }

    /** Says whether it could: one stored term stands for the phrase, or a few do. */
    private boolean markByPostings(List<Term> phrase, boolean[] holds) {
        if (phrase.size() != 1) {
            return mark(phrases.pairOf(phrase), holds);
        }
        Term only = phrase.get(0);
        if (only.isSingle()) {
            mark(index.find(only.bytes()), holds);
            return true;
        }
        int[] ranges = phrases.termRanges(only);
        int terms = 0;
        for (int i = 0; i < ranges.length; i += 2) {
            terms += ranges[i + 1] - ranges[i];
        }
        for (int i = 0; i < ranges.length && terms <= FEW_TERMS; i += 2) {
            for (int term = ranges[i]; term < ranges[i + 1]; term++) {
                mark(term, holds);
            }
        }
        return terms <= FEW_TERMS;
    }

    /** Says whether the segment has the term. */
    private boolean mark(int term, boolean[] holds) {
        if (term == ByteStringSet.ABSENT) {
            return false;
        }
        Postings postings = index.postings().get(term, norms);
        int[] ranks = new int[docs.length];
        if (allFields) {
            postings.findRanks(docs, docs.length, ranks);
            for (int i = 0; i < docs.length; i++) {
                holds[i] |= ranks[i] >= 0;
            }
        } else {
            float[] frequencies = new float[docs.length];
            postings.frequenciesIn(docs, docs.length, ranks, frequencies);
            for (int i = 0; i < docs.length; i++) {
                holds[i] |= frequencies[i] > 0;
            }
        }
        return true;
    }

    /** The positions may be in other documents too. */
    private void markAt(Positions positions, boolean[] holds) {
        for (int i = 0, at = 0; i < positions.size(); i++) {
            int slot = slots.positions().rangeOf(positions.values()[i]);
            int doc = slots.docs().get(slot);
            while (at < docs.length - 1 && docs[at] < doc) {
                at++;
            }
            holds[at] |=
                    docs[at] == doc && (allFields || norms.counts(slots.fields().get(slot)));
        }
    }

    /** Drops most of those that lack a word of a phrase. That takes far less than to find its places in them. */
    private int[] withWordsOf(List<Term> phrase) {
        int[] kept = docs;
        int[] verdicts = new int[docs.length];
        for (Term word : phrase) {
            int term = word.isSingle() ? index.find(word.bytes()) : ByteStringSet.ABSENT;
            if (term != ByteStringSet.ABSENT) {
                index.postings().get(term, norms).screen(kept, kept.length, verdicts);
                kept = SortedInts.accepted(kept, verdicts);
            }
        }
        return kept;
    }
}
