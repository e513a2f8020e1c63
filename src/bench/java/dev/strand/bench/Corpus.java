package dev.strand.bench;

import dev.strand.document.Document;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Gatherers;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The documents that both engines get. */
record Corpus(List<Entry> entries) {

    record Entry(String id, String title, String content) {

        Document document() {
            return Document.of(id, JsonMapper.shared().writeValueAsString(this));
        }

        List<String> values() {
            return List.of(title, content);
        }
    }

    /** The NDJSON file named by {@code bench.corpus}, or else GCIDE. */
    static Corpus load() throws IOException {
        String file = System.getProperty("bench.corpus", "");
        if (file.isEmpty()) {
            return new Corpus(Gcide.entries());
        }
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return new Corpus(
                    lines.filter(line -> !line.isBlank()).map(Corpus::entry).toList());
        }
    }

    long ndjsonBytes() {
        return entries.stream()
                .mapToLong(entry -> entry.document().utf8().length + 1L)
                .sum();
    }

    /** NDJSON in batches, each line after what the function makes of its entry. */
    List<byte[]> batches(int size, Function<Entry, String> before) {
        return entries.stream()
                .gather(Gatherers.windowFixed(size))
                .map(batch -> batch.stream()
                        .map(entry -> before.apply(entry) + entry.document().json() + "\n")
                        .collect(Collectors.joining())
                        .getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    List<Document> documents() {
        return entries.stream().map(Entry::document).toList();
    }

    private static Entry entry(String line) {
        JsonNode json = JsonMapper.shared().readTree(line);
        return new Entry(
                json.required("id").asString(),
                json.path("title").asString(""),
                json.path("content").asString(""));
    }
}
