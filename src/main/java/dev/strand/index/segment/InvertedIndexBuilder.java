package dev.strand.index.segment;

import dev.strand.analysis.MappedText;
import dev.strand.analysis.Spelling;
import dev.strand.analysis.WordScanner;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Spellings;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Notes the term at each position as the text goes by, then inverts that with one counting sort. */
final class InvertedIndexBuilder {

    private static final int GAP = -1;

    private final ByteStringSet terms = new ByteStringSet(32, 256);
    private final IntArrayList termAtPosition = new IntArrayList();

    /** Pairs of a position and a second term there: {@code c++} stands where its {@code c} does. */
    private final IntArrayList symbolTerms = new IntArrayList();

    private final BitSet pauses = new BitSet(0);
    private final Int2ObjectMap<Map<String, Long>> spellings = new Int2ObjectOpenHashMap<>(0);

    private final Workspace workspace;

    InvertedIndexBuilder(Workspace workspace) {
        this.workspace = workspace;
    }

    /** Adds the words of one value, and returns how many there were. */
    int add(MappedText value) {
        int first = nextPosition();
        for (WordScanner word = new WordScanner(value); word.next(); ) {
            if (word.isAfterPause()) {
                pauses.set(nextPosition());
            }
            if (word.endWithSymbol() > word.end()) {
                symbolTerms.add(nextPosition());
                symbolTerms.add(term(value, word.start(), word.endWithSymbol()));
            }
            termAtPosition.add(term(value, word.start(), word.end()));
        }
        int words = nextPosition() - first;
        termAtPosition.add(GAP);
        return words;
    }

    int nextPosition() {
        return termAtPosition.size();
    }

    InvertedIndex build(PostingsEncoder encoder) {
        ByteStrings unsorted = terms.strings();
        int[] order = new int[unsorted.size()];
        Arrays.setAll(order, term -> term);
        IntArrays.quickSort(order, unsorted::compare);

        int[] counts = new int[order.length];
        forEachOccurrence((term, position) -> counts[term]++);

        ByteStringSet sorted = new ByteStringSet(order.length, unsorted.totalBytes());
        Int2ObjectMap<Spellings> sortedSpellings = new Int2ObjectOpenHashMap<>(spellings.size());
        int[] starts = new int[order.length + 1];
        int[] nextFree = new int[order.length];
        for (int rank = 0; rank < order.length; rank++) {
            int term = order[rank];
            sorted.add(unsorted.get(term), 0, unsorted.length(term));
            nextFree[term] = starts[rank];
            starts[rank + 1] = starts[rank] + counts[term];
            if (spellings.containsKey(term)) {
                sortedSpellings.put(rank, Spellings.of(spellings.get(term)));
            }
        }
        int[] positions = new int[starts[order.length]];
        forEachOccurrence((term, position) -> positions[nextFree[term]++] = position);
        return new InvertedIndex(sorted, starts, positions, pauses, sortedSpellings, encoder);
    }

    private int term(MappedText value, int start, int end) {
        int known = terms.strings().size();
        int term = terms.add(value.bytes(), start, end);
        workspace.grow(Workspace.PER_POSITION + (term == known ? Workspace.PER_TERM + 3L * (end - start) : 0));
        String spelling = Spelling.of(value, start, end);
        if (spelling != null) {
            long count =
                    spellings.computeIfAbsent(term, unused -> new HashMap<>()).merge(spelling, 1L, Long::sum);
            workspace.grow(count == 1 ? Workspace.PER_SPELLING : 0);
        }
        return term;
    }

    /** Each term's positions come in ascending order, since no term is both a plain and a symbol term. */
    private void forEachOccurrence(OccurrenceVisitor visitor) {
        int[] stream = termAtPosition.elements();
        for (int position = 0; position < termAtPosition.size(); position++) {
            if (stream[position] != GAP) {
                visitor.visit(stream[position], position);
            }
        }
        for (int i = 0; i < symbolTerms.size(); i += 2) {
            visitor.visit(symbolTerms.getInt(i + 1), symbolTerms.getInt(i));
        }
    }

    private interface OccurrenceVisitor {
        void visit(int term, int position);
    }
}
