package dev.strand.service;

import dev.strand.ingest.Batch;

/**
 * The outcome of a write.
 *
 * @param replaced whether a lone document took the place of an older one
 */
public record Written(Batch batch, boolean replaced) {}
