package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import java.util.List;

/** A segment's words and phrases as one search sees them: under the index's current norms, and in some fields. */
public final class TermReader {

    /** Told of a word by its number in this segment. */
    public interface WordVisitor {
        void visit(int word, Postings postings);
    }

    private final InvertedIndex index;
    private final FieldSlots slots;
    private final int documents;
    private final FieldNorms norms;
    private final boolean allFields;

    /** Unless all fields count, the others weigh nothing in the norms. */
    TermReader(InvertedIndex index, FieldSlots slots, int documents, FieldNorms norms, boolean allFields) {
        this.index = index;
        this.slots = slots;
        this.documents = documents;
        this.norms = norms;
        this.allFields = allFields;
    }

    /** The documents with these terms one after the other. The last of several may be a prefix. */
    public Postings postings(List<Term> phrase, Deadline deadline) {
        if (allFields && phrase.size() <= 2 && !phrase.get(phrase.size() - 1).prefix()) {
            Term whole = phrase.size() == 1
                    ? phrase.get(0)
                    : Term.pair(phrase.get(0).text(), phrase.get(1).text());
            int term = index.terms().find(whole.bytes());
            if (term != ByteStringSet.ABSENT) {
                return index.postings().get(term, norms);
            }
            if (phrase.size() == 1) {
                return Postings.EMPTY;
            }
        }
        return trace(index.positions(phrase, deadline));
    }

    public PostingsUnion newUnion() {
        return new PostingsUnion(documents);
    }

    /** Adds every word with the prefix. */
    public void addStarting(byte[] prefix, PostingsUnion union) {
        index.postings().addRange(index.firstStarting(prefix), index.endOfStarting(prefix), norms, union);
    }

    /** The documents with any word that has the prefix, in any field, all with one frequency. No shape is read. */
    public Postings anyStarting(byte[] prefix) {
        return Postings.uniform(
                index.postings().docsOfRange(index.firstStarting(prefix), index.endOfStarting(prefix), documents));
    }

    /** Visits every word with the prefix, in key order, whatever its fields. */
    public void forEachStarting(byte[] prefix, WordVisitor visitor) {
        for (int word = index.firstStarting(prefix), end = index.endOfStarting(prefix); word < end; word++) {
            visitor.visit(word, index.postings().get(word, norms));
        }
    }

    /** The key of the word that a visitor was given. */
    public byte[] key(int word) {
        return index.terms().strings().get(word);
    }

    /** Sums are doubles here and in {@link Shapes}, so that their order does not show in a score. */
    private Postings trace(Positions positions) {
        if (positions.size() == 0) {
            return Postings.EMPTY;
        }
        int[] docs = new int[Math.min(positions.size(), documents)];
        double[] sums = new double[docs.length];
        int[] size = {0};
        slots.forEachHolding(positions.values(), 0, positions.size(), (doc, field, count, length) -> {
            float frequency = norms.frequency(field, count, length);
            if (frequency > 0) {
                size[0] += size[0] > 0 && docs[size[0] - 1] == doc ? 0 : 1;
                docs[size[0] - 1] = doc;
                sums[size[0] - 1] += frequency;
            }
        });
        float[] frequencies = new float[size[0]];
        for (int i = 0; i < frequencies.length; i++) {
            frequencies[i] = (float) sums[i];
        }
        return Postings.computed(docs, frequencies, frequencies.length, documents);
    }
}
