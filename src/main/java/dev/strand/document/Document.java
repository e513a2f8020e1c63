package dev.strand.document;

import java.nio.charset.StandardCharsets;

/**
 * A document and its id.
 *
 * @param utf8 one valid JSON object on one line, which holds the id only if the client put it there
 */
public record Document(String id, byte[] utf8) {

    public static Document of(String id, String json) {
        return new Document(id, json.getBytes(StandardCharsets.UTF_8));
    }

    public String json() {
        return new String(utf8, StandardCharsets.UTF_8);
    }
}
