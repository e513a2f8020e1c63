package dev.strand.query.sharded;

import dev.strand.index.Embedding;
import dev.strand.index.Snapshot;
import dev.strand.query.words.WordQuery;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** How large the index is. */
public record Measuring() implements Question<Measuring.Size> {
    public record Size(
            int documents, Set<String> searchedFields, long memoryBytes, boolean optimizing, int pendingEmbeddings) {

        public Size(int documents, Set<String> searchedFields, long memoryBytes, boolean optimizing) {
            this(documents, searchedFields, memoryBytes, optimizing, 0);
        }
    }

    @Override
    public Class<Size> answerType() {
        return Size.class;
    }

    @Override
    public Size ask(Part part, WordQuery.Bounds bounds) {
        Snapshot shard = part.snapshot();
        return new Size(
                shard.documentCount(),
                shard.fieldTotals().keySet(),
                shard.memoryBytes() + shard.columnBytes(),
                part.optimizing().getAsBoolean(),
                Embedding.pendingIn(shard));
    }

    @Override
    public Size merge(List<Size> sizes) {
        return new Size(
                sizes.stream().mapToInt(Size::documents).reduce(0, Math::addExact),
                sizes.stream().flatMap(size -> size.searchedFields.stream()).collect(Collectors.toSet()),
                sizes.stream().mapToLong(Size::memoryBytes).sum(),
                sizes.stream().anyMatch(Size::optimizing),
                sizes.stream().mapToInt(Size::pendingEmbeddings).sum());
    }
}
