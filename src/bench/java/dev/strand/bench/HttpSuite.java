package dev.strand.bench;

import dev.strand.bench.Wrk.Request;
import java.io.IOException;
import java.net.URLEncoder;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.apache.lucene.util.IOUtils;

/** Strand and OpenSearch over loopback, one after the other, each with a heap of 2 GB and the same warm-up. */
final class HttpSuite {

    static final String HEAP = "2g";
    static final int BATCH = 10_000;
    private static final int WARM_UP_SECONDS = 90;
    private static final int SECONDS = 15;
    private static final String STRAND_INDEX = "/api/indexes/bench";

    /** One searched field is OpenSearch's fastest for this work. */
    private static final String PROPERTIES = """
            {"title": {"type": "text", "index": false, "copy_to": "all"},
             "content": {"type": "text", "index": false, "copy_to": "all"}, "all": {"type": "text"}}""";

    private final Corpus corpus;
    private final Report report;
    private final List<String> queries;

    private record Figures(double loadSeconds, Wrk searches) {}

    HttpSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
        this.queries = new Sampler(corpus).words(1_000);
    }

    void run() throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "http").toAbsolutePath();
        try {
            Figures ours = strand(folder.resolve("strand"));
            Figures theirs = openSearch(folder.resolve("opensearch"));
            report.ratio(
                    "searchRate",
                    ours.searches.perSecond() / theirs.searches.perSecond(),
                    "Strand %.0f a second, OpenSearch %.0f",
                    ours.searches.perSecond(),
                    theirs.searches.perSecond());
            report.ratio(
                    "searchP99",
                    theirs.searches.p99Millis() / ours.searches.p99Millis(),
                    "Strand %.1f ms, OpenSearch %.1f",
                    ours.searches.p99Millis(),
                    theirs.searches.p99Millis());
            report.ratio(
                    "bulkLoad",
                    theirs.loadSeconds / ours.loadSeconds,
                    "Strand %.1f s, OpenSearch %.1f",
                    ours.loadSeconds,
                    theirs.loadSeconds);
        } finally {
            IOUtils.rm(folder);
        }
    }

    private Figures strand(Path data) throws IOException {
        try (Server server = Server.strand(data, HEAP, "--strand.cors.origins=" + Wrk.ORIGIN)) {
            List<byte[]> batches = corpus.batches(BATCH, entry -> "");
            Consumer<byte[]> post = batch ->
                    server.send("POST", STRAND_INDEX + "/documents", BodyPublishers.ofByteArray(batch), Server.NDJSON);
            batches.forEach(post);
            server.send("DELETE", STRAND_INDEX, "");
            long started = System.nanoTime();
            batches.forEach(post);
            double loaded = Server.secondsSince(started);
            server.awaitRest(STRAND_INDEX);
            report.note(
                    "Strand was searchable after %.1f s, and had its suffix arrays after %.1f s",
                    loaded, Server.secondsSince(started));

            List<Request> requests = queries.stream()
                    .map(query -> new Request(
                            STRAND_INDEX + "/search?q=" + URLEncoder.encode(query, StandardCharsets.UTF_8), ""))
                    .toList();
            Wrk.run(server, requests, WARM_UP_SECONDS);
            Wrk idle = Wrk.run(server, requests, SECONDS);
            underWrites(server, requests, idle);
            return new Figures(loaded, idle);
        }
    }

    private void underWrites(Server server, List<Request> searches, Wrk idle) throws IOException {
        List<Request> writes = corpus.entries().stream()
                .limit(20_000)
                .map(entry -> new Request(
                        STRAND_INDEX + "/documents", entry.document().json()))
                .toList();
        Wrk.run(server, writes, SECONDS);
        report.note(
                "One-document writes over 16 connections: %.0f a second",
                Wrk.run(server, writes, SECONDS).perSecond());
        AtomicBoolean searching = new AtomicBoolean(true);
        CompletableFuture<Integer> writer = CompletableFuture.supplyAsync(() -> {
            int count = 0;
            for (; searching.get(); count++) {
                server.send(
                        "POST",
                        STRAND_INDEX + "/documents",
                        writes.get(count % writes.size()).body());
            }
            return count;
        });
        Wrk busy = Wrk.run(server, searches, SECONDS);
        searching.set(false);
        report.ratio(
                "p99UnderWrites",
                busy.p99Millis() / idle.p99Millis(),
                "%.1f ms at %.0f searches a second, beside one writer with %d writes a second",
                busy.p99Millis(),
                busy.perSecond(),
                writer.join() / SECONDS);
    }

    private Figures openSearch(Path home) throws IOException {
        try (Server server = OpenSearch.start(home)) {
            List<byte[]> batches = corpus.batches(BATCH, entry -> "{\"index\":{\"_id\":\"" + entry.id() + "\"}}\n");
            double loaded = 0;
            for (String index : List.of("/warm", "/bench")) {
                OpenSearch.create(server, index, PROPERTIES);
                long started = System.nanoTime();
                OpenSearch.load(server, index, batches);
                loaded = Server.secondsSince(started);
            }
            server.send("DELETE", "/warm", "");
            OpenSearch.settle(server, "/bench", corpus.entries().size());
            List<Request> requests = queries.stream()
                    .map(query -> new Request(
                            "/bench/_search",
                            "{\"query\":{\"match\":{\"all\":{\"query\":\"" + query + "\",\"operator\":\"and\"}}}}"))
                    .toList();
            Wrk.run(server, requests, WARM_UP_SECONDS);
            return new Figures(loaded, Wrk.run(server, requests, SECONDS));
        }
    }
}
