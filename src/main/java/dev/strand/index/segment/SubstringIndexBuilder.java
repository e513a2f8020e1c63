package dev.strand.index.segment;

import dev.strand.strings.SharedPrefixes;
import dev.strand.strings.SuffixArray;
import java.util.List;

/** Sorts a segment's suffixes, and then walks them in order, on all cores, to learn the documents of frequent runs. */
record SubstringIndexBuilder(byte[] text, InvertedIndex words, FieldSlots slots, int documents) {

    private record Learnt(DocumentCounts counts, FirstDocuments first) {}

    SubstringIndex build() {
        SuffixArray suffixes = new SuffixArray(text, SegmentText.LETTERS);
        List<Learnt> parts = suffixes.cutAtFirstBytes(4 * Runtime.getRuntime().availableProcessors()).parallelStream()
                .map(range -> walk(suffixes, range))
                .toList();
        return new SubstringIndex(
                suffixes,
                DocumentCounts.joined(parts.stream().map(Learnt::counts).toList()),
                FirstDocuments.joined(parts.stream().map(Learnt::first).toList()),
                SealedPairs.of(words, slots.positions().start(slots.docs().size())));
    }

    private Learnt walk(SuffixArray suffixes, SuffixArray.Range range) {
        DocumentCounts.Builder counts = new DocumentCounts.Builder(documents);
        FirstDocuments.Builder first = new FirstDocuments.Builder(text);
        int[] docs = new int[SharedPrefixes.BLOCK];
        for (SharedPrefixes block = new SharedPrefixes(suffixes, range, DocumentCounts.MAX_DEPTH); block.next(); ) {
            slots.docsAtBytes(block.starts(), block.size(), null, docs);
            for (int i = 0; i < block.size(); i++) {
                counts.add(block.first() + i, block.shared(i), docs[i]);
                first.add(block.first() + i, block.starts()[i], block.shared(i), docs[i]);
            }
        }
        return new Learnt(counts.build(range.to()), first.build(range.to()));
    }
}
