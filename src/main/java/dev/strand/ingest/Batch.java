package dev.strand.ingest;

import dev.strand.document.Document;
import java.util.List;

/**
 * The documents of one request, all valid.
 *
 * @param single whether they came as one bare JSON object, which is answered differently from a batch of one
 */
public record Batch(List<Document> documents, boolean single, List<Note> notes) {}
