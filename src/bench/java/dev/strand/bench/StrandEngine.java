package dev.strand.bench;

import dev.strand.document.Document;
import dev.strand.index.Hit;
import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.query.Results;
import dev.strand.query.Search;
import dev.strand.query.match.Needle;
import dev.strand.query.suggest.Autocomplete;
import dev.strand.query.suggest.Suggestion;
import dev.strand.query.words.WordOptions;
import dev.strand.service.memory.MemoryBudget;
import dev.strand.store.DataDirectory;
import dev.strand.store.SegmentCache;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.UUID;

/** Strand with its defaults, through the calls that the controllers make. */
final class StrandEngine {

    private static final int BATCH = 10_000;

    private static final DataDirectory DATA = new DataDirectory(Path.of("target", "bench-data"), -1);

    private final Index index;
    private final MemoryBudget budget = new MemoryBudget();
    private final SegmentCache cache = new SegmentCache(DATA, UUID.randomUUID().toString());

    static {
        SegmentCache.retainOnly(DATA, Set.of());
    }

    StrandEngine(IndexSettings settings) {
        this.index = new Index(settings);
        index.runChoresIn(budget);
    }

    void add(List<Document> documents) {
        for (int from = 0; from < documents.size(); from += BATCH) {
            List<Document> batch = documents.subList(from, Math.min(documents.size(), from + BATCH));
            index.update(snapshot -> snapshot.with(batch));
        }
    }

    /** Does what the background would. */
    void optimize() {
        MemoryBudget.Account account = budget.openAccount();
        account.set(snapshot().eventualMemoryBytes());
        for (boolean worked = true; worked; ) {
            worked = cache.saveNext(snapshot(), false) || index.runChore(true) || cache.saveNext(snapshot(), true);
        }
        account.set(0);
    }

    Snapshot snapshot() {
        return index.snapshot();
    }

    Search search() {
        return new Search(snapshot());
    }

    /** The peer mends no typos, so the totals could not agree on a query from outside the corpus. */
    Answer words(String text, WordOptions.Match match) {
        return answer(search().words(text, WordOptions.DEFAULT.with(match).withTypos(false)));
    }

    Answer phrase(String text) {
        return words('"' + text + '"', WordOptions.Match.ALL);
    }

    Answer substring(String text) {
        return answer(search().substring(new Needle(text, false)));
    }

    /** The total is the sum of the counts. A word of an unspaced script is counted as a phrase, and left out of it. */
    Answer suggest(String prefix) {
        long counts = 0;
        List<String> words = new ArrayList<>();
        for (Suggestion suggestion : new Autocomplete(snapshot(), LuceneIndex.TOP).words(prefix)) {
            counts += suggestion.text().charAt(0) < LuceneSuggester.FIRST_UNSPACED ? suggestion.count() : 0;
            words.add(suggestion.text());
        }
        return new Answer(counts, words);
    }

    static Answer answer(Results results) {
        List<String> ids = new ArrayList<>();
        for (Hit hit : results.hits()) {
            ids.add(hit.id());
        }
        return new Answer(results.total(), ids);
    }
}
