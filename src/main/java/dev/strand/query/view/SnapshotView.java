package dev.strand.query.view;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.Inventory;
import dev.strand.index.Snapshot;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.SearchSpec;
import dev.strand.query.filter.FilterText;
import dev.strand.query.suggest.SnapshotVocabulary;
import dev.strand.query.suggest.Vocabulary;
import dev.strand.query.words.WordQuery;
import dev.strand.strings.KeywordTrie;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An index that is whole in this process. */
public record SnapshotView(Snapshot snapshot, WordQuery.Bounds bounds) implements IndexView {
    @Override
    public IndexSettings settings() {
        return snapshot.settings();
    }

    @Override
    public Results search(SearchSpec spec) {
        return spec.orderedFor(settings()).runOn(new Search(snapshot).bounded(bounds));
    }

    @Override
    public Inventory inventory() {
        return Inventory.of(snapshot);
    }

    @Override
    public Vocabulary vocabulary() {
        return new SnapshotVocabulary(snapshot, bounds);
    }

    @Override
    public KeywordTrie wordsUnder(byte[] prefix) {
        return snapshot.words().under(prefix);
    }

    @Override
    public List<Lookup> lookUp(List<byte[]> words) {
        return words.stream()
                .map(key -> Lookup.of(key, snapshot.words(), wordsUnder(key).occurrences()))
                .toList();
    }

    @Override
    public @Nullable Document get(String id) {
        return snapshot.get(id);
    }

    @Override
    public Iterator<Document> documents() {
        return snapshot.documentsFrom(0);
    }

    /** The ids of all documents that pass a filter. */
    public List<String> idsWhere(String filter) {
        return idsWhere(FilterText.of(filter));
    }

    @Internal
    public List<String> idsWhere(FilterText filter) {
        return search(SearchSpec.listing(filter, SearchSpec.Listing.page(0, Integer.MAX_VALUE))).hits().stream()
                .map(Hit::id)
                .toList();
    }
}
