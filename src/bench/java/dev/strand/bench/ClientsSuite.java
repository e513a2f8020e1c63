package dev.strand.bench;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import dev.strand.bench.Wrk.Request;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import tools.jackson.databind.JsonNode;

/** Meilisearch's API, keys, tokens and the settings that came with them, each beside the plain native request. */
record ClientsSuite(Corpus corpus, Report report) {

    private static final String ADMIN_KEY = "bench";
    private static final String NATIVE = ContestSuite.INDEX + "/search";
    private static final String FOREIGN = "/indexes/bench/search";

    /** What a search on Meilisearch's API comes to. */
    private static final String BEST = "{'q': '%s', 'match': 'best', 'prefix': true, 'limit': 20}";

    private static final String ONE = "{'indexUid': 'bench', 'q': '%1$s'}";
    private static final int SECONDS = 5;
    private static final int PASSES = 4;
    private static final int WRITES = 300;

    private record Line(String name, String key, String path, String template, String settings) {}

    void run() throws IOException, JOSEException {
        Path folder = Files.createTempDirectory(Path.of("target"), "clients").toAbsolutePath();
        try (Server strand = Server.strand(
                folder, HttpSuite.HEAP, "--strand.cors.origins=" + Wrk.ORIGIN, "--strand.keys.admin=" + ADMIN_KEY)) {
            strand.useKey(ADMIN_KEY);
            new ContestSuite(OptionMatrix.on(corpus), report).loadStrand(strand);
            compareSearches(
                    strand,
                    lines(strand.send("POST", "/api/keys", "{\"actions\": [\"search\"], \"indexes\": [\"*\"]}")));
            strand.useKey(ADMIN_KEY);
            compareWrites(strand);
        } finally {
            IOUtils.rm(folder);
        }
    }

    /** The first is the yardstick. */
    private static List<Line> lines(JsonNode key) throws JOSEException {
        return List.of(
                new Line("native", ADMIN_KEY, NATIVE, BEST, ""),
                new Line("meilisearch", ADMIN_KEY, FOREIGN, "{'q': '%s'}", ""),
                new Line("nativeHighlights", ADMIN_KEY, NATIVE, BEST.replace("}", ", 'highlight': true}"), ""),
                new Line(
                        "meilisearchHighlights", ADMIN_KEY, FOREIGN, "{'q': '%s', 'attributesToHighlight': ['*']}", ""),
                new Line("scopedKey", key.get("key").asString(), NATIVE, BEST, ""),
                new Line("largeTenant", token(key, "year >= 100"), NATIVE, BEST, ""),
                new Line("smallTenant", token(key, "year < 2"), NATIVE, BEST, ""),
                new Line("twoSearches", ADMIN_KEY, "/multi-search", "{'queries': [" + ONE + ", " + ONE + "]}", ""),
                new Line(
                        "twoMerged",
                        ADMIN_KEY,
                        "/multi-search",
                        "{'federation': {}, 'queries': [" + ONE + ", " + ONE + "]}",
                        ""),
                new Line("nearTies", ADMIN_KEY, NATIVE, BEST, "{'order': ['_score', 'year:desc']}"),
                new Line(
                        "hiddenFields",
                        ADMIN_KEY,
                        NATIVE,
                        BEST,
                        "{'order': null, 'displayedFields': ['title', 'content']}"));
    }

    private void compareSearches(Server strand, List<Line> lines) throws IOException {
        List<String> words = new Sampler(corpus).words(1_000);
        Map<Line, Double> rates = new LinkedHashMap<>();
        // The first passes warm it up. Lines that change the index come after them all.
        for (boolean changesIndex : List.of(false, true)) {
            for (int pass = 0; pass < (changesIndex ? 1 : PASSES); pass++) {
                for (Line line : lines.stream()
                        .filter(each -> each.settings.isEmpty() != changesIndex)
                        .toList()) {
                    strand.useKey(line.key);
                    if (changesIndex) {
                        strand.send("PUT", ContestSuite.INDEX, line.settings.replace('\'', '"'));
                        strand.awaitRest(ContestSuite.INDEX);
                    }
                    List<Request> requests = words.stream()
                            .map(text -> new Request(
                                    line.path, line.template.replace('\'', '"').formatted(text)))
                            .toList();
                    for (int run = 0; run < (changesIndex ? PASSES : 1); run++) {
                        rates.merge(line, Wrk.run(strand, requests, SECONDS).perSecond(), Math::max);
                    }
                }
            }
        }
        rates.forEach(
                (line, rate) -> report.ratio(line.name, rate / rates.get(lines.getFirst()), "%6.0f a second", rate));
    }

    private void compareWrites(Server strand) {
        double own = millisEach(n -> strand.send("POST", "/api/indexes/a/documents", "{\"id\": " + n + "}"));
        double foreign = millisEach(n -> strand.send("POST", "/indexes/b/documents", "{\"id\": " + n + "}"));
        double swap = millisEach(n -> strand.send("POST", "/api/swap", "{\"indexes\": [\"a\", \"bench\"]}"));
        report.ratio("meilisearchWrite", own / foreign, "%.1f ms, a native one %.1f", foreign, own);
        report.ratio("swap", own / swap, "%.1f ms, a native write %.1f", swap, own);
    }

    private static double millisEach(IntConsumer write) {
        long started = System.nanoTime();
        IntStream.range(0, WRITES).forEach(write);
        return Server.secondsSince(started) * 1_000 / WRITES;
    }

    private static String token(JsonNode key, String filter) throws JOSEException {
        JWSObject token = new JWSObject(
                new JWSHeader(JWSAlgorithm.HS256),
                new Payload(Map.of(
                        "apiKeyUid", key.get("uid").asString(), "searchRules", Map.of("*", Map.of("filter", filter)))));
        token.sign(new MACSigner(key.get("key").asString()));
        return token.serialize();
    }
}
