package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.binary.BinaryInput;
import dev.strand.binary.BinaryOutput;
import dev.strand.problem.Deadline;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.CompactInts;
import dev.strand.strings.Keyword;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/**
 * A segment's terms, in byte order, and where each stands.
 *
 * <p>Positions count through the whole segment, not through each document. A phrase is then an intersection of sorted
 * lists, and only its matches are ever traced back to documents.
 *
 * @param pauses positions of unspaced characters that do not touch the one before: {@code 東京、都会} has no {@code 京都}
 */
record InvertedIndex(
        ByteStringSet terms,
        CompactInts positionStarts,
        CompactInts positions,
        BitSet pauses,
        PostingsTable postings,
        Int2ObjectMap<Spellings> spellings) {

    /** A term at an offset in a phrase, with its range of the positions. */
    private record Piece(int offset, int from, int to) {}

    static InvertedIndex read(BinaryInput in) throws IOException {
        InvertedIndex index = new InvertedIndex(
                new ByteStringSet(new ByteStrings(in)),
                new CompactInts(in),
                new CompactInts(in),
                in.readBits(),
                new PostingsTable(in),
                new Int2ObjectOpenHashMap<>());
        for (int term : in.readInts()) {
            index.spellings.put(term, Spellings.read(in));
        }
        return index;
    }

    void writeTo(BinaryOutput out) throws IOException {
        terms.strings().writeTo(out);
        positionStarts.writeTo(out);
        positions.writeTo(out);
        out.write(pauses);
        postings.writeTo(out);
        int[] respelled = spellings.keySet().toIntArray();
        out.write(respelled);
        for (int term : respelled) {
            spellings.get(term).writeTo(out);
        }
    }

    /** The terms that start with a prefix are neighbours, and so are their postings. This is the first. */
    int firstStarting(byte[] prefix) {
        return terms.strings().countBelow(prefix, false);
    }

    int endOfStarting(byte[] prefix) {
        byte[] above = Arrays.copyOf(prefix, prefix.length + 1);
        above[prefix.length] = (byte) 0xFF;
        return firstStarting(above);
    }

    /** Where the terms stand one after the other, as the positions of the rarest. Only the last may be a prefix. */
    Positions positions(List<Term> phrase, Deadline deadline) {
        Term last = phrase.get(phrase.size() - 1);
        List<Term> whole = phrase.subList(0, phrase.size() - (last.prefix() ? 1 : 0));
        List<Piece> pieces = rarestFirst(whole);
        if (pieces.isEmpty()) {
            return new Positions(new int[0]);
        }
        int anchor = pieces.get(0).offset;
        Positions matches = new Positions(positions.toArray(pieces.get(0).from, pieces.get(0).to));
        for (Piece piece : pieces.subList(1, pieces.size())) {
            deadline.check();
            matches.retainFollowedBy(positions, piece.from, piece.to, piece.offset - anchor);
        }
        for (int word = 1; word < whole.size(); word++) {
            if (phrase.get(word).glued()) {
                matches.retainWhere(pauses, word - anchor, false);
            }
        }
        if (last.prefix() && matches.size() > 0) {
            BitSet started = new BitSet();
            Arrays.stream(positionsOf(firstStarting(last.bytes()), endOfStarting(last.bytes())))
                    .forEach(started::set);
            matches.retainWhere(started, whole.size() - anchor, true);
        }
        return matches;
    }

    List<Keyword> keywords() {
        ByteStrings keys = terms.strings();
        List<Keyword> keywords = new ArrayList<>(keys.size());
        for (int term = 0; term < keys.size(); term++) {
            if (Term.isWord(keys.byteAt(term, 0))) {
                keywords.add(new Keyword(
                        keys.get(term),
                        postings.size(term),
                        occurrences(term),
                        spellings.getOrDefault(term, Spellings.NONE)));
            }
        }
        return keywords;
    }

    long memoryBytes() {
        return terms.memoryBytes()
                + positionStarts.memoryBytes()
                + positions.memoryBytes()
                + postings.memoryBytes()
                + pauses.size() / Byte.SIZE
                + (long) spellings.size() * Spellings.TYPICAL_BYTES;
    }

    /** Covers the phrase with its terms, or with a pair for two of them. Empty if the segment lacks a term. */
    private List<Piece> rarestFirst(List<Term> phrase) {
        List<Piece> pieces = new ArrayList<>();
        for (int offset = 0, covered = 0; offset < phrase.size(); offset++) {
            int term = offset + 1 == phrase.size()
                    ? ByteStringSet.ABSENT
                    : terms.find(Term.pair(
                                    phrase.get(offset).text(),
                                    phrase.get(offset + 1).text())
                            .bytes());
            if (term != ByteStringSet.ABSENT) {
                covered = offset + 2;
            } else if (offset < covered) {
                continue;
            } else {
                term = terms.find(phrase.get(offset).bytes());
            }
            if (term == ByteStringSet.ABSENT) {
                return List.of();
            }
            pieces.add(new Piece(offset, positionStarts.get(term), positionStarts.get(term + 1)));
        }
        pieces.sort(Comparator.comparingInt(piece -> piece.to - piece.from));
        return pieces;
    }

    private int occurrences(int term) {
        return positionStarts.get(term + 1) - positionStarts.get(term);
    }

    private int[] positionsOf(int fromTerm, int toTerm) {
        return positions.toArray(positionStarts.get(fromTerm), positionStarts.get(toTerm));
    }
}
