package dev.strand.service;

import dev.strand.index.IndexSettings;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Service;

/** Creates, configures, describes and deletes indexes. */
@Service
public final class IndexService {
    private final Indexes indexes;
    private final Admission admission;

    IndexService(Indexes indexes, Admission admission) {
        this.indexes = indexes;
        this.admission = admission;
    }

    /** Changes settings, analysing the documents again if need be, and says whether the index is new. */
    public boolean configure(String name, UnaryOperator<IndexSettings> change) {
        try (Admission.Ticket ticket = admission.forWrite()) {
            return indexes.configure(name, change, ticket);
        }
    }

    public IndexStatus describe(String name) {
        return indexes.describe(name);
    }

    /** By name. One that is deleted meanwhile is left out. */
    public List<IndexStatus> describeAll() {
        List<IndexStatus> all = new ArrayList<>();
        for (String name : indexes.names()) {
            try {
                all.add(indexes.describe(name));
            } catch (Refusal refusal) {
                if (refusal.reason() != Reason.INDEX_NOT_FOUND) {
                    throw refusal;
                }
            }
        }
        return all;
    }

    public void delete(String name) {
        indexes.drop(name);
    }
}
