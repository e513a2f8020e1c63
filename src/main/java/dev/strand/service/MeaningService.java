package dev.strand.service;

import dev.strand.Internal;
import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.document.Document;
import dev.strand.index.Embedding;
import dev.strand.index.Hit;
import dev.strand.index.IndexSettings;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.OwnVectors;
import dev.strand.index.vector.Passages;
import dev.strand.problem.Names;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.FieldCheck;
import dev.strand.query.Results;
import dev.strand.query.SearchSpec;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import dev.strand.store.VectorStore;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;
import tools.jackson.databind.JsonNode;

/** Searches by meaning. It gets a query's vector first, as a model is too slow to be called during a read. */
@Internal
@Service
public final class MeaningService {

    /** Of a long document, these stand for the whole. */
    private static final int MAX_PASSAGES = 8;

    private final Indexes indexes;
    private final SearchService searches;
    private final Models models;
    private final VectorStore vectors;
    private final Limits limits;

    MeaningService(Indexes indexes, SearchService searches, Models models, VectorStore vectors, Limits limits) {
        this.indexes = indexes;
        this.searches = searches;
        this.models = models;
        this.vectors = vectors;
        this.limits = limits;
    }

    /**
     * How a search is to use meaning.
     *
     * @param ratio from 0 for words alone to 1 for meaning alone
     * @param vector stands in for the query's embedding
     */
    public record Balance(float ratio, @Nullable JsonNode vector) {}

    /** Takes null to search by words, as a hybrid search also does, with a warning, while its model is down. */
    public <T> T search(
            String index, Grant grant, SearchSpec spec, @Nullable Balance balance, Function<Results, T> reader) {
        if (balance == null) {
            return searches.search(index, grant, spec, reader);
        }
        limits.checkQuery(spec.text(), "q");
        Embedder embedder = embeddingOf(index, grant).embedder();
        if (balance.ratio == 0 || (balance.vector == null && WordQuery.isBlank(spec.text()))) {
            return searches.search(index, grant, spec, reader);
        }
        Meaning meaning;
        try {
            meaning = meaningOf(spec, balance, embedder);
        } catch (Refusal refusal) {
            if (refusal.reason() != Reason.UNAVAILABLE || balance.ratio == 1) {
                throw refusal;
            }
            FieldCheck.Warning warning = new FieldCheck.Warning(
                    "embedder_unavailable", refusal.detail() + " These hits are by words alone.");
            return searches.search(index, grant, spec, results -> reader.apply(results.despite(warning)));
        }
        return searches.search(index, grant, spec.with(meaning), reader);
    }

    /** The nearest other documents, however far. The spec's text is not read. */
    public <T> T similar(String index, Grant grant, String id, SearchSpec spec, Function<Results, T> reader) {
        Embedding embedding = embeddingOf(index, grant);
        Meaning itself = Meaning.like(
                        id, Direction.of(new byte[embedding.embedder().dimensions()]))
                .decided(Map.of(Meaning.WHOLE_FILTER, Map.of(id, 1f)));
        // By a search, so that a tenant gets the same answer for another's document as for none.
        List<Document> found = searches.search(
                index,
                grant,
                SearchSpec.of("", WordOptions.DEFAULT, SearchSpec.Listing.page(0, 1))
                        .with(itself),
                results -> results.hits().stream().map(Hit::document).toList());
        if (found.isEmpty()) {
            throw Names.noDocument(id);
        }
        List<Direction> own = vectorsOf(found.get(0), embedding);
        Meaning like = own.isEmpty()
                ? itself.decided(Map.of(Meaning.WHOLE_FILTER, Map.of()))
                : Meaning.like(id, Direction.meanOf(own));
        return searches.search(index, grant, spec.with(like), reader);
    }

    private Meaning meaningOf(SearchSpec spec, Balance balance, Embedder embedder) {
        float floor = embedder.model() == null ? 0 : models.settingsOf(embedder).floor();
        if (balance.vector != null) {
            return new Meaning(OwnVectors.of(balance.vector, embedder.dimensions()), balance.ratio, floor);
        }
        if (embedder.model() == null) {
            throw Refusal.invalid(
                    "vector", "is required, since this index has its documents' own vectors and no model");
        }
        String text = balance.ratio == 1
                ? spec.text()
                : WordQuery.withoutExclusions(spec.text(), spec.options(), limits.nesting());
        // Gibberish has cosines of up to 0.5 with short texts, and above all with other gibberish.
        return models.use(
                embedder,
                model -> new Meaning(
                        Direction.of(model.embedQuery(text)),
                        balance.ratio,
                        model.isGibberish(text) ? (1 + floor) / 2 : floor));
    }

    private List<Direction> vectorsOf(Document document, Embedding embedding) {
        Embedder embedder = embedding.embedder();
        if (embedder.model() == null) {
            return embedding.ownVectorsOf(document);
        }
        String text = embedding.textOf(document);
        List<Direction> stored = vectors.get(models.keyOf(embedder, text), embedder.dimensions());
        List<String> passages = Passages.of(text).stream().limit(MAX_PASSAGES).toList();
        if (stored != null || passages.isEmpty()) {
            return stored == null ? List.of() : stored.subList(0, Math.min(MAX_PASSAGES, stored.size()));
        }
        return models.use(embedder, model -> model.embedPassages(passages)).stream()
                .map(Direction::of)
                .toList();
    }

    private Embedding embeddingOf(String index, Grant grant) {
        grant.require(Action.SEARCH, index);
        IndexSettings settings = indexes.settings(index);
        if (settings == null) {
            throw Names.noIndex(index);
        }
        Embedding embedding = Embedding.of(settings);
        if (embedding == null) {
            throw Refusal.invalid(
                    "embedder",
                    "must be set to search this index by meaning, as in {\"embedder\": {\"model\": \"builtin\"}}");
        }
        return embedding;
    }
}
