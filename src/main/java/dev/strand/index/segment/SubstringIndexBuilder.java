package dev.strand.index.segment;

import dev.strand.strings.SuffixArray;
import java.util.List;

/** Sorts a segment's suffixes, and then walks them in order, on all cores, to learn the documents of frequent runs. */
record SubstringIndexBuilder(byte[] text, FieldSlots slots, int documents) {

    /** What is looked up for so many suffixes at a time, in loops of their own, lets the cache misses overlap. */
    private static final int BATCH = 256;

    private record Learnt(DocumentCounts counts, FirstDocuments first) {}

    SubstringIndex build() {
        SuffixArray suffixes = new SuffixArray(text);
        List<Learnt> parts = suffixes.cutAtFirstBytes(4 * Runtime.getRuntime().availableProcessors()).parallelStream()
                .map(range -> walk(suffixes, range))
                .toList();
        return new SubstringIndex(
                suffixes,
                DocumentCounts.joined(parts.stream().map(Learnt::counts).toList()),
                FirstDocuments.joined(parts.stream().map(Learnt::first).toList()));
    }

    private Learnt walk(SuffixArray suffixes, SuffixArray.Range range) {
        DocumentCounts.Builder counts = new DocumentCounts.Builder(documents);
        FirstDocuments.Builder first = new FirstDocuments.Builder(text);
        int[] starts = new int[BATCH];
        int[] shared = new int[BATCH];
        int[] docs = new int[BATCH];
        for (int from = range.from(); from < range.to(); from += BATCH) {
            int count = Math.min(BATCH, range.to() - from);
            suffixes.read(from, count, starts, shared, DocumentCounts.MAX_DEPTH);
            slots.docsAtBytes(starts, count, docs);
            for (int i = 0; i < count; i++) {
                counts.add(from + i, shared[i], docs[i]);
                first.add(from + i, starts[i], shared[i], docs[i]);
            }
        }
        return new Learnt(counts.build(range.to()), first.build(range.to()));
    }
}
