package dev.strand.service;

import dev.strand.store.DataDirectory;
import dev.strand.store.IndexStore;
import dev.strand.store.QueryStore;
import org.springframework.stereotype.Component;

/** What all indexes share. */
@Component
record Backing(
        IndexStore store,
        QueryStore queries,
        DataDirectory directory,
        MemoryBudget budget,
        Admission admission,
        Housekeeping housekeeping,
        Embeddings embeddings,
        Limits limits,
        Metrics metrics) {}
