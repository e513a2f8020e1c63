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

/** Runs the workloads of a contest on Strand and then on OpenSearch, by POST, as a page of another origin would. */
record ContestSuite(Contest contest, Report report) {

    static final String INDEX = "/api/indexes/bench";

    private static final int WARM_UP_SECONDS = 90;
    private static final int SECONDS = 5;

    /** Each engine's better pass counts. A change of workload sends some code back to the compiler. */
    private static final int PASSES = 2;

    /** How many of a workload's searches are tried, to see that they find something. */
    private static final int PROBES = 100;

    private record Figures(double perSecond, double hits) {}

    void run() throws IOException {
        Path folder = Files.createTempDirectory(Path.of("target"), "contest").toAbsolutePath();
        try {
            List<Figures> ours;
            try (Server strand =
                    Server.strand(folder.resolve("strand"), HttpSuite.HEAP, "--strand.cors.origins=" + Wrk.ORIGIN)) {
                loadStrand(strand);
                ours = measure(strand, INDEX + "/search", Workload::forStrand, "/hits");
            }
            try (Server openSearch = OpenSearch.start(folder.resolve("opensearch"))) {
                OpenSearch.create(openSearch, "/bench", contest.properties().replace('\'', '"'));
                OpenSearch.load(openSearch, "/bench", batches(id -> "{\"index\":{\"_id\":" + id + "}}\n"));
                OpenSearch.settle(openSearch, "/bench", contest.documents().size());
                compare(ours, measure(openSearch, "/bench/_search", Workload::forOpenSearch, "/hits/hits"));
            }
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

    private List<Figures> measure(Server server, String path, Function<Workload, List<String>> bodies, String hits)
            throws IOException {
        List<List<Request>> workloads = contest.workloads().stream()
                .map(workload -> bodies.apply(workload).stream()
                        .map(body -> new Request(path, body))
                        .toList())
                .toList();
        List<Request> mixed =
                new ArrayList<>(workloads.stream().flatMap(List::stream).toList());
        Collections.shuffle(mixed, new Random(1));
        Wrk.run(server, mixed, WARM_UP_SECONDS);
        double[] best = new double[workloads.size()];
        for (int run = 0; run < PASSES * best.length; run++) {
            int i = run % best.length;
            best[i] =
                    Math.max(best[i], Wrk.run(server, workloads.get(i), SECONDS).perSecond());
        }
        List<Figures> figures = new ArrayList<>();
        for (List<Request> requests : workloads) {
            double meanHits = requests.stream()
                    .limit(PROBES)
                    .mapToInt(request ->
                            server.send("POST", path, request.body()).at(hits).size())
                    .average()
                    .orElseThrow();
            if (meanHits < 1) {
                throw new IllegalStateException("Searches such as " + requests.getFirst() + " find next to nothing");
            }
            figures.add(new Figures(best[figures.size()], meanHits));
        }
        return figures;
    }

    private void compare(List<Figures> ours, List<Figures> theirs) {
        report.note("%d documents", contest.documents().size());
        for (int i = 0; i < ours.size(); i++) {
            report.ratio(
                    contest.workloads().get(i).key(),
                    ours.get(i).perSecond / theirs.get(i).perSecond,
                    "Strand %6.0f a second with %.1f hits, OpenSearch %5.0f with %.1f",
                    ours.get(i).perSecond,
                    ours.get(i).hits,
                    theirs.get(i).perSecond,
                    theirs.get(i).hits);
        }
    }
}
