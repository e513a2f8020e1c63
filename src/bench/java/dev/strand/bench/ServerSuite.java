package dev.strand.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.lucene.util.IOUtils;
import tools.jackson.databind.JsonNode;

/** The jar in a heap of 1 GB: a restart on the corpus, and a query log of ten million lines. */
final class ServerSuite {

    private static final String INDEX = "/api/indexes/bench";
    private static final String HEAP = "1g";
    private static final int LINES = 10_000_000;
    private static final int DISTINCT = 3_000_000;

    private final Corpus corpus;
    private final Report report;

    ServerSuite(Corpus corpus, Report report) {
        this.corpus = corpus;
        this.report = report;
    }

    void run() throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "server");
        try {
            restart(folder.resolve("documents"));
            queryLog(folder.resolve("queries"), folder.resolve("log.txt"));
        } finally {
            IOUtils.rm(folder);
        }
    }

    private void restart(Path data) throws IOException {
        Server.strand(data, HEAP).close();
        List<byte[]> batches = corpus.batches(10_000, entry -> "");
        double emptyStart;
        double searchable;
        double sealed;
        try (Server server = Server.strand(data, HEAP)) {
            emptyStart = server.startSeconds();
            long started = System.nanoTime();
            batches.forEach(batch ->
                    server.send("POST", INDEX + "/documents", BodyPublishers.ofByteArray(batch), Server.NDJSON));
            searchable = Server.secondsSince(started);
            server.awaitRest(INDEX);
            sealed = Server.secondsSince(started);
        }
        try (Server server = Server.strand(data, HEAP)) {
            JsonNode index = server.get(INDEX);
            if (index.get("documents").asInt() != corpus.entries().size()
                    || index.get("optimizing").asBoolean()) {
                throw new IllegalStateException("The restart did not bring the index back whole: " + index);
            }
            double load = server.startSeconds() - emptyStart;
            report.ratio(
                    "restart",
                    sealed / load,
                    "%.1f s more than an empty start; indexing took %.1f s, and %.1f s with suffix arrays",
                    load,
                    searchable,
                    sealed);
        }
    }

    private void queryLog(Path data, Path log) throws IOException {
        List<String> pieces = new Sampler(corpus)
                .words(5_000).stream().filter(piece -> piece.matches("[a-z ]+")).toList();
        int[] counts = writeLog(log, pieces);
        List<String> expected = IntStream.range(0, DISTINCT)
                .filter(n -> counts[n] > 100)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(n -> -counts[n]).thenComparing(n -> query(n, pieces)))
                .limit(LuceneIndex.TOP)
                .map(n -> query(n, pieces) + " " + counts[n])
                .toList();
        try (Server server = Server.strand(data, HEAP)) {
            long started = System.nanoTime();
            server.send("POST", INDEX + "/queries", BodyPublishers.ofFile(log), "text/plain");
            report.note(
                    "A log of %d queries, %.0f bytes each, was imported in %.0f s",
                    LINES, (double) Files.size(log) / LINES - 1, Server.secondsSince(started));
            check(server, expected);
        }
        try (Server server = Server.strand(data, HEAP)) {
            check(server, expected);
            report.note("Its top 10 are exact, also after a restart of %.0f s", server.startSeconds());
        }
    }

    /** Every distinct query comes once, between repeats that follow a power law. */
    private static int[] writeLog(Path log, List<String> pieces) throws IOException {
        Random random = new Random(1);
        int[] counts = new int[DISTINCT];
        try (BufferedWriter lines = Files.newBufferedWriter(log)) {
            for (int line = 0, fresh = 0; line < LINES; line++) {
                int n = random.nextInt(LINES - line) < DISTINCT - fresh
                        ? fresh++
                        : (int) Math.pow(DISTINCT, random.nextDouble());
                counts[n]++;
                lines.write(query(n, pieces));
                lines.newLine();
            }
        }
        return counts;
    }

    /** From 1 to 255 bytes. The number at its end makes it distinct. */
    private static String query(int n, List<String> pieces) {
        Random random = new Random(n * 0x9E3779B97F4A7C15L);
        int length = n == 0 ? 0 : (int) Math.min(249, random.nextExponential() * 46);
        StringBuilder words = new StringBuilder();
        while (words.length() < length) {
            words.append(pieces.get(random.nextInt(pieces.size()))).append(' ');
        }
        return (words.substring(0, length).strip() + " " + Integer.toString(n, 36)).strip();
    }

    private static void check(Server server, List<String> expected) {
        JsonNode reply = server.get(INDEX + "/queries");
        List<String> top = reply.get("queries")
                .valueStream()
                .map(query -> query.get("query").asString() + " " + query.get("count"))
                .toList();
        if (!top.equals(expected)
                || reply.get("distinct").asInt() != DISTINCT
                || reply.get("total").asInt() != LINES) {
            throw new IllegalStateException("Expected " + expected + ", but got " + reply);
        }
    }
}
