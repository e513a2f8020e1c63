package dev.strand.service.local;

import dev.strand.service.Admission;
import dev.strand.service.Limits;
import dev.strand.service.Metrics;
import dev.strand.service.memory.MemoryBudget;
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
