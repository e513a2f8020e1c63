package dev.strand.document;

import java.nio.charset.StandardCharsets;

/**
 * A document and its id.
 *
 * @param utf8 one valid JSON object on one line, which holds the id only if the client put it there
 * @param seq its write's place among all of a cluster, by which shards are merged; zero on a single node
 */
public record Document(String id, byte[] utf8, long seq) {
    public Document(String id, byte[] utf8) {
        this(id, utf8, 0);
    }

    public static Document of(String id, String json) {
        return new Document(id, json.getBytes(StandardCharsets.UTF_8));
    }

    public String json() {
        return new String(utf8, StandardCharsets.UTF_8);
    }
}
