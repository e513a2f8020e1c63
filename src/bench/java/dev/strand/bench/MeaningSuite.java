package dev.strand.bench;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.index.LiveSegment;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Direction;
import dev.strand.index.vector.Embedder;
import dev.strand.index.vector.Vectors;
import dev.strand.model.Model;
import dev.strand.model.ModelSettings;
import dev.strand.query.SearchSpec;
import dev.strand.query.meaning.Meaning;
import dev.strand.query.view.SnapshotView;
import dev.strand.query.words.WordOptions;
import dev.strand.query.words.WordQuery;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.lucene.util.VectorUtil;
import tools.jackson.databind.json.JsonMapper;

/**
 * The nearest 10 of 100,000 real embeddings, beside two graph indexes. The truth is a scan of the model's own floats.
 */
final class MeaningSuite {

    private static final int DOCUMENTS = 100_000;
    private static final int QUERIES = 300;
    private static final int TOP = LuceneIndex.TOP;
    private static final double LEAST_RECALL = 0.95;

    /**
     * Only the start of an entry is embedded, which takes nine minutes on two cores. All of it would take thrice that.
     */
    private static final int EMBEDDED_CHARACTERS = 120;

    /** A way to find the nearest, which looks further for a greater effort. */
    interface Peer {
        List<String> nearest(float[] query, boolean isFiltered, int effort) throws IOException;
    }

    private record Entry(String id, String title, String content, boolean rare) {}

    private final Report report;
    private final Model model = ModelSettings.BUILT_IN.open("builtin");
    private final List<Corpus.Entry> entries;
    private final List<String> queries;
    private final Map<String, float[]> meanings = new HashMap<>();
    private final float[][] vectors;
    private final SnapshotView strand;

    MeaningSuite(Corpus corpus, Report report) throws IOException {
        this.report = report;
        this.entries = corpus.entries().stream().limit(DOCUMENTS).toList();
        this.queries = new Sampler(corpus).words(QUERIES).stream().distinct().toList();
        queries.forEach(query -> meanings.put(query, unit(model.embedQuery(query))));
        this.vectors = embed();
        this.strand = new SnapshotView(load(), WordQuery.Bounds.NONE);
    }

    static boolean isRare(int doc) {
        return doc % 100 == 0;
    }

    void run() throws IOException {
        try (LuceneGraph floats = new LuceneGraph(vectors, false);
                LuceneGraph bytes = new LuceneGraph(vectors, true)) {
            Peer jvector = new JVectorGraph(vectors);
            for (boolean isFiltered : List.of(false, true)) {
                String suffix = isFiltered ? "Filtered" : "";
                Map<String, List<String>> truth = queries.parallelStream()
                        .collect(Collectors.toMap(query -> query, query -> scan(meanings.get(query), isFiltered)));
                Race.Engine ours = query -> search(query, meanings.get(query), 1, isFiltered);
                double recall = recall(truth, ours);
                report.ratio("recall" + suffix, recall, "%.3f", recall);
                if (recall < LEAST_RECALL) {
                    throw new IllegalStateException("Strand's recall is " + recall);
                }
                double lucene = Math.min(
                        micros("Lucene, floats", floats, isFiltered, truth, recall),
                        micros("Lucene, bytes", bytes, isFiltered, truth, recall));
                double micros = Race.alone(queries, ours);
                double other = micros("JVector", jvector, isFiltered, truth, recall);
                report.ratio("nearest" + suffix, lucene / micros, "Strand %10.1f us   peer %10.1f us", micros, lucene);
                report.ratio(
                        "besideJVector" + suffix, other / micros, "Strand %10.1f us   peer %10.1f us", micros, other);
            }
        }
        double words = Race.alone(queries, query -> StrandEngine.answer(strand.search(byWords(query))));
        double hybrid =
                Race.alone(queries, query -> search(query, model.embedQuery(query), Meaning.USUAL_RATIO, false));
        double embedding = Race.alone(queries, query -> new Answer(model.embedQuery(query).length, List.of()));
        report.ratio(
                "hybrid",
                words / hybrid,
                "hybrid %.0f us, of which the model %.0f, and by words %.0f us",
                hybrid,
                embedding,
                words);
    }

    /** At the least effort that has the recall, or else the greatest that is tried. */
    private double micros(String name, Peer peer, boolean isFiltered, Map<String, List<String>> truth, double wanted)
            throws IOException {
        for (int effort = TOP; ; effort += effort / 4) {
            int tried = effort;
            Race.Engine engine = query -> new Answer(0, peer.nearest(meanings.get(query), isFiltered, tried));
            double recall = recall(truth, engine);
            if (recall >= wanted || effort > 3_000) {
                double micros = Race.alone(queries, engine);
                report.note("  %s: %.0f us for a recall of %.3f, among %d candidates", name, micros, recall, effort);
                return micros;
            }
        }
    }

    private double recall(Map<String, List<String>> truth, Race.Engine engine) throws IOException {
        long found = 0;
        for (String query : queries) {
            found += engine.answer(query).top().stream()
                    .filter(truth.get(query)::contains)
                    .count();
        }
        return (double) found / TOP / queries.size();
    }

    private Answer search(String text, float[] vector, float ratio, boolean isFiltered) {
        return StrandEngine.answer(strand.search(byWords(text)
                .with(new SearchSpec.Scope(List.of(), isFiltered ? "rare = true" : ""))
                .with(new Meaning(Direction.of(vector), ratio, ratio < 1 ? ModelSettings.BUILT_IN.floor() : 0))));
    }

    private static SearchSpec byWords(String text) {
        return SearchSpec.of(text, WordOptions.DEFAULT.with(WordOptions.Match.ANY), SearchSpec.Listing.page(0, TOP));
    }

    private List<String> scan(float[] query, boolean isFiltered) {
        double[] cosines = Arrays.stream(vectors)
                .mapToDouble(vector -> VectorUtil.dotProduct(vector, query))
                .toArray();
        return IntStream.range(0, vectors.length)
                .filter(doc -> !isFiltered || isRare(doc))
                .boxed()
                .sorted(Comparator.comparingDouble(doc -> -cosines[doc]))
                .limit(TOP)
                .map(String::valueOf)
                .toList();
    }

    private Snapshot load() {
        Embedder embedder = new Embedder("builtin", null, null, vectors[0].length);
        StrandEngine engine = new StrandEngine(IndexSettings.DEFAULT
                .withFields(Map.of("title", 3.0, "content", 1.0))
                .withEmbedder(embedder));
        engine.add(IntStream.range(0, entries.size())
                .mapToObj(doc -> new Entry(
                        String.valueOf(doc),
                        entries.get(doc).title(),
                        entries.get(doc).content(),
                        isRare(doc)))
                .map(entry -> Document.of(entry.id, JsonMapper.shared().writeValueAsString(entry)))
                .toList());
        engine.optimize();
        for (LiveSegment live : engine.snapshot().segments()) {
            Vectors own = live.segment().vectorsToFill(embedder);
            for (int doc = 0; doc < live.size(); doc++) {
                own.add(
                        doc,
                        0,
                        List.of(Direction.of(
                                vectors[Integer.parseInt(live.segment().id(doc))])));
            }
        }
        return engine.snapshot();
    }

    /** They are kept for the next run. */
    private float[][] embed() throws IOException {
        List<String> texts = entries.stream()
                .map(entry -> entry.title() + "\n" + entry.content())
                .map(text -> text.substring(0, Math.min(text.length(), EMBEDDED_CHARACTERS)))
                .toList();
        Path file = Path.of("target", "bench-embeddings-" + Integer.toHexString(texts.hashCode()));
        float[][] all = new float[texts.size()][ModelSettings.BUILT_IN.dimensions()];
        if (Files.exists(file)) {
            Arrays.stream(all).forEach(ByteBuffer.wrap(Files.readAllBytes(file)).asFloatBuffer()::get);
            return all;
        }
        long started = System.nanoTime();
        Arrays.parallelSetAll(
                all, doc -> unit(model.embedPassages(List.of(texts.get(doc))).get(0)));
        report.note("%d texts embedded in %.0f s", all.length, Server.secondsSince(started));
        ByteBuffer bytes = ByteBuffer.allocate(all.length * all[0].length * Float.BYTES);
        Arrays.stream(all).forEach(bytes.asFloatBuffer()::put);
        Files.write(file, bytes.array());
        return all;
    }

    private static float[] unit(float[] vector) {
        return VectorUtil.l2normalize(vector);
    }
}
