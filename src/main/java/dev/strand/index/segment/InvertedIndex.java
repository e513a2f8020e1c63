package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A segment's terms, in byte order, and where each stands.
 *
 * <p>Positions count through the whole segment, not through each document. A phrase is then an intersection of sorted
 * lists, and only its matches are ever traced back to documents.
 */
final class InvertedIndex {

    private final ByteStringSet terms;
    private final int[] positionStarts;
    private final int[] positions;
    private final PostingsTable postings;

    /** Positions of unspaced characters that do not touch the one before: {@code 東京、都会} holds no {@code 京都}. */
    private final BitSet pauses;

    private final Int2ObjectMap<Spellings> spellings;

    InvertedIndex(
            ByteStringSet terms,
            int[] positionStarts,
            int[] positions,
            BitSet pauses,
            Int2ObjectMap<Spellings> spellings,
            PostingsEncoder encoder) {
        this.terms = terms;
        this.positionStarts = positionStarts;
        this.positions = positions;
        this.pauses = pauses;
        this.spellings = spellings;
        this.postings = new PostingsTable(terms.strings().size(), this::positionsOf, encoder);
    }

    InvertedIndex(BinaryInput in) throws IOException {
        terms = new ByteStringSet(new ByteStrings(in));
        positionStarts = in.readInts();
        positions = in.readInts();
        pauses = in.readBits();
        postings = new PostingsTable(in);
        spellings = new Int2ObjectOpenHashMap<>();
        for (int term : in.readInts()) {
            spellings.put(term, Spellings.read(in));
        }
    }

    void writeTo(BinaryOutput out) throws IOException {
        terms.strings().writeTo(out);
        out.write(positionStarts);
        out.write(positions);
        out.write(pauses);
        postings.writeTo(out);
        int[] respelled = spellings.keySet().toIntArray();
        out.write(respelled);
        for (int term : respelled) {
            spellings.get(term).writeTo(out);
        }
    }

    ByteStrings terms() {
        return terms.strings();
    }

    Postings postings(Term wanted) {
        int term = terms.find(wanted.bytes());
        return term == ByteStringSet.ABSENT ? SparsePostings.EMPTY : postings.get(term);
    }

    /** The terms that start with a prefix are neighbours, and so are their postings. */
    void forEachStarting(byte[] prefix, Segment.WordVisitor visitor) {
        for (int term = terms().countBelow(prefix, false);
                term < terms().size() && terms().startsWith(term, prefix);
                term++) {
            visitor.visit(term, postings.get(term));
        }
    }

    /** Where the terms stand one after the other, as the positions of the rarest. Only the last may be a prefix. */
    Positions positions(List<Term> phrase, Deadline deadline) {
        Term last = phrase.get(phrase.size() - 1);
        Positions[] lists = new Positions[phrase.size() - (last.prefix() ? 1 : 0)];
        int[] rarestFirst = new int[lists.length];
        for (int i = 0; i < lists.length; i++) {
            int term = terms.find(phrase.get(i).bytes());
            if (term == ByteStringSet.ABSENT) {
                return Positions.NONE;
            }
            lists[i] = positionsOf(term);
            rarestFirst[i] = i;
        }
        IntArrays.quickSort(rarestFirst, (a, b) -> Integer.compare(lists[a].size(), lists[b].size()));
        int anchor = rarestFirst[0];
        Positions matches = lists[anchor];
        for (int word : Arrays.copyOfRange(rarestFirst, 1, lists.length)) {
            deadline.check();
            matches = matches.followedBy(lists[word], word - anchor);
        }
        for (int word = 1; word < lists.length; word++) {
            if (phrase.get(word).glued()) {
                matches = matches.where(pauses, word - anchor, false);
            }
        }
        return last.prefix() ? matches.where(positionsStarting(last.bytes()), lists.length - anchor, true) : matches;
    }

    private BitSet positionsStarting(byte[] prefix) {
        BitSet all = new BitSet();
        forEachStarting(prefix, (term, unused) -> {
            for (int i = positionStarts[term]; i < positionStarts[term + 1]; i++) {
                all.set(positions[i]);
            }
        });
        return all;
    }

    List<Keyword> keywords() {
        List<Keyword> keywords = new ArrayList<>(terms.strings().size());
        for (int term = 0; term < terms.strings().size(); term++) {
            if (!Term.isWord(terms.strings().byteAt(term, 0))) {
                continue;
            }
            keywords.add(new Keyword(
                    terms.strings().get(term),
                    postings.get(term).size(),
                    positionsOf(term).size(),
                    spellings.getOrDefault(term, Spellings.NONE)));
        }
        return keywords;
    }

    long memoryBytes() {
        return terms.memoryBytes()
                + (long) (positionStarts.length + positions.length) * Integer.BYTES
                + postings.memoryBytes()
                + pauses.size() / Byte.SIZE
                + (long) spellings.size() * Spellings.TYPICAL_BYTES;
    }

    private Positions positionsOf(int term) {
        return new Positions(positions, positionStarts[term], positionStarts[term + 1]);
    }
}
