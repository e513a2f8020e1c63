package dev.strand.cluster.write;

import dev.strand.Internal;
import dev.strand.ingest.IngestLimits;
import dev.strand.problem.Limit;

/** The limits that only the writer can hold the cluster to. */
public interface WriteLimits extends IngestLimits {
    Limit indexes();

    int distinctQueries();

    @Internal
    default int missedQueries() {
        return distinctQueries();
    }
}
