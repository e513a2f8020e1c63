package dev.strand.bench;

import dev.strand.bench.Wrk.Request;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Gatherers;
import org.apache.lucene.util.IOUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Runs the workloads of a contest on Strand and on OpenSearch in turns, by POST, as a page of another origin would. */
record ContestSuite(Contest contest, Report report) {

    static final String INDEX = "/api/indexes/bench";

    private static final int WARM_UP_SECONDS = 90;
    private static final int SECONDS = 3;

    /** Each engine's best pass counts. They take turns, as a shared machine's speed drifts from minute to minute. */
    private static final int PASSES = 3;

    /** How many of a workload's searches are tried, to see that they find something. */
    private static final int PROBES = 100;

    /** An engine with the requests of each workload, and where its replies have their hits. */
    private record Entrant(Server server, List<List<Request>> workloads, String hits) {

        void warmUp() throws IOException {
            List<Request> mixed =
                    new ArrayList<>(workloads.stream().flatMap(List::stream).toList());
            Collections.shuffle(mixed, new Random(1));
            Wrk.run(server, mixed, WARM_UP_SECONDS);
        }

        double perSecond(int workload) throws IOException {
            return Wrk.run(server, workloads.get(workload), SECONDS).perSecond();
        }

        double meanHits(int workload) {
            List<Request> requests = workloads.get(workload);
            double mean = requests.stream()
                    .limit(PROBES)
                    .mapToInt(request -> server.send("POST", request.path(), request.body())
                            .at(hits)
                            .size())
                    .average()
                    .orElseThrow();
            if (mean < 1) {
                throw new IllegalStateException("Searches such as " + requests.getFirst() + " find next to nothing");
            }
            return mean;
        }
    }

    void run() throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "contest").toAbsolutePath();
        try (Server strand =
                        Server.strand(folder.resolve("strand"), HttpSuite.HEAP, "--strand.cors.origins=" + Wrk.ORIGIN);
                Server openSearch = OpenSearch.start(folder.resolve("opensearch"))) {
            loadStrand(strand);
            OpenSearch.create(openSearch, "/bench", contest.properties().replace('\'', '"'));
            OpenSearch.load(openSearch, "/bench", batches(id -> "{\"index\":{\"_id\":" + id + "}}\n"));
            OpenSearch.settle(openSearch, "/bench", contest.documents().size());
            compare(
                    new Entrant(strand, requests(INDEX + "/search", Workload::forStrand), "/hits"),
                    new Entrant(openSearch, requests("/bench/_search", Workload::forOpenSearch), "/hits/hits"));
        } finally {
            IOUtils.rm(folder);
        }
    }

    void loadStrand(Server strand) {
        strand.send("PUT", INDEX, contest.settings().replace('\'', '"'));
        batches(id -> "")
                .forEach(batch ->
                        strand.send("POST", INDEX + "/documents", BodyPublishers.ofByteArray(batch), Server.NDJSON));
        strand.awaitRest(INDEX);
    }

    private List<byte[]> batches(Function<JsonNode, String> beforeId) {
        return contest.documents().stream()
                .<JsonNode>map(JsonMapper.shared()::valueToTree)
                .map(document -> beforeId.apply(document.get("id")) + document + "\n")
                .gather(Gatherers.windowFixed(HttpSuite.BATCH))
                .map(lines -> String.join("", lines).getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    private List<List<Request>> requests(String path, Function<Workload, List<String>> bodies) {
        return contest.workloads().stream()
                .map(workload -> bodies.apply(workload).stream()
                        .map(body -> new Request(path, body))
                        .toList())
                .toList();
    }

    private void compare(Entrant strand, Entrant openSearch) throws IOException {
        strand.warmUp();
        openSearch.warmUp();
        double[] ours = new double[contest.workloads().size()];
        double[] theirs = new double[ours.length];
        for (int run = 0; run < PASSES * ours.length; run++) {
            int i = run % ours.length;
            ours[i] = Math.max(ours[i], strand.perSecond(i));
            theirs[i] = Math.max(theirs[i], openSearch.perSecond(i));
        }
        report.note("%d documents", contest.documents().size());
        for (int i = 0; i < ours.length; i++) {
            report.ratio(
                    contest.workloads().get(i).key(),
                    ours[i] / theirs[i],
                    "Strand %6.0f a second with %.1f hits, OpenSearch %5.0f with %.1f",
                    ours[i],
                    strand.meanHits(i),
                    theirs[i],
                    openSearch.meanHits(i));
        }
    }
}
