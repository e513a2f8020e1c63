package dev.strand.bench;

import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The peer over HTTP, at its fastest for one machine: one shard, merged to one segment. */
final class OpenSearch {

    private OpenSearch() {}

    static Server start(Path home) throws IOException {
        String classpath = classpath();
        return new Server(
                port -> List.of(
                        "-Xms" + HttpSuite.HEAP,
                        "-Xmx" + HttpSuite.HEAP,
                        "-XX:+AlwaysPreTouch",
                        "--add-modules=jdk.incubator.vector",
                        "-cp",
                        classpath,
                        "src/bench/opensearch/LocalNode.java",
                        home.toString(),
                        String.valueOf(port)),
                "/_cluster/health?wait_for_status=green");
    }

    static void create(Server server, String index, String properties) {
        server.send("PUT", index, """
                {"settings": {"number_of_shards": 1, "number_of_replicas": 0},
                 "mappings": {"dynamic": false, "properties": %s}}""".formatted(properties));
    }

    static void load(Server server, String index, List<byte[]> batches) {
        batches.forEach(batch -> server.send(
                "POST",
                index + "/_bulk?refresh=true&filter_path=errors",
                BodyPublishers.ofByteArray(batch),
                Server.NDJSON));
    }

    static void settle(Server server, String index, int documents) {
        server.send("POST", index + "/_forcemerge?max_num_segments=1", "");
        server.send("POST", index + "/_refresh", "");
        if (server.get(index + "/_count").get("count").asInt() != documents) {
            throw new IllegalStateException("OpenSearch did not take every document");
        }
    }

    private static String classpath() throws IOException {
        Path file = Path.of("target", "opensearch-classpath.txt").toAbsolutePath();
        new ProcessBuilder(
                        "mvn",
                        "-q",
                        "-B",
                        "-f",
                        "src/bench/opensearch/pom.xml",
                        "dependency:build-classpath",
                        "-Dmdep.outputFile=" + file)
                .inheritIO()
                .start()
                .onExit()
                .join();
        return Files.readString(file);
    }
}
