package dev.strand.query.sharded;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.Inventory;
import dev.strand.query.filter.FilterText;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Questions for documents themselves. */
public sealed interface DocumentQuestion<A> extends Question<A> {
    /** Those of these ids that exist. */
    record Fetching(Collection<String> ids) implements DocumentQuestion<Document[]> {
        public Map<String, Document> from(Shards shards) {
            return ids.isEmpty()
                    ? Map.of()
                    : Stream.of(shards.askHolders(ids, this))
                            .collect(Collectors.toMap(Document::id, Function.identity()));
        }

        @Override
        public Class<Document[]> answerType() {
            return Document[].class;
        }

        @Override
        public Document[] ask(Part part, WordQuery.Bounds bounds) {
            return ids.stream()
                    .map(part.snapshot()::get)
                    .filter(Objects::nonNull)
                    .toArray(Document[]::new);
        }

        @Override
        public Document[] merge(List<Document[]> answers) {
            return answers.stream().flatMap(Stream::of).toArray(Document[]::new);
        }
    }

    /** The ids of all that pass a filter. */
    record Filtering(FilterText condition) implements DocumentQuestion<String[]> {

        public Filtering(String filter) {
            this(FilterText.of(filter));
        }

        public String filter() {
            return condition.joined();
        }

        @Override
        public Class<String[]> answerType() {
            return String[].class;
        }

        @Override
        public String[] ask(Part part, WordQuery.Bounds bounds) {
            return new SnapshotView(part.snapshot(), bounds).idsWhere(condition).toArray(String[]::new);
        }

        @Override
        public String[] merge(List<String[]> answers) {
            return answers.stream().flatMap(Stream::of).toArray(String[]::new);
        }
    }

    @Internal
    record Stocktaking() implements DocumentQuestion<Inventory> {

        @Override
        public Class<Inventory> answerType() {
            return Inventory.class;
        }

        @Override
        public Inventory ask(Part part, WordQuery.Bounds bounds) {
            return Inventory.of(part.snapshot());
        }

        @Override
        public Inventory merge(List<Inventory> answers) {
            return answers.stream().reduce(Inventory.EMPTY, Inventory::plus);
        }
    }

    /** The oldest from a {@link Document#seq} on, up to about that many bytes from each shard. */
    record Exporting(long from, int bytes) implements DocumentQuestion<Exporting.Run> {
        static final long END = Long.MAX_VALUE;

        /** All documents below {@code next}, oldest first. */
        public record Run(List<Document> documents, long next) {}

        @Override
        public Class<Run> answerType() {
            return Run.class;
        }

        @Override
        public Run ask(Part part, WordQuery.Bounds bounds) {
            List<Document> documents = new ArrayList<>();
            Iterator<Document> rest = part.snapshot().documentsFrom(from);
            for (long taken = 0; taken < bytes && rest.hasNext(); ) {
                Document document = rest.next();
                documents.add(document);
                taken += document.utf8().length + document.id().length();
            }
            return new Run(documents, rest.hasNext() ? rest.next().seq() : END);
        }

        @Override
        public Run merge(List<Run> runs) {
            long next = runs.stream().mapToLong(Run::next).min().orElseThrow();
            return new Run(
                    runs.stream()
                            .flatMap(run -> run.documents.stream())
                            .filter(document -> document.seq() < next)
                            .sorted(Comparator.comparingLong(Document::seq))
                            .toList(),
                    next);
        }
    }
}
