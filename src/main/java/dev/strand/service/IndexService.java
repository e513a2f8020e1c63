package dev.strand.service;

import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Service;

/** Creates, configures, describes and deletes indexes. */
@Service
public final class IndexService {

    private final Catalog catalog;
    private final Admission admission;

    IndexService(Catalog catalog, Admission admission) {
        this.catalog = catalog;
        this.admission = admission;
    }

    /** Changes settings, analysing the documents again if need be, and says whether the index is new. */
    public boolean configure(String name, UnaryOperator<IndexSettings> change) {
        Function<Snapshot, Change> plan = snapshot -> {
            IndexSettings changed = change.apply(snapshot.settings());
            checkIdField(snapshot, changed.idField());
            return Change.configuring(changed);
        };
        try (Admission.Ticket ticket = admission.forWrite()) {
            return catalog.createOrUpdate(name, new Write(plan, ticket)).created();
        }
    }

    public IndexStatus describe(String name) {
        return new IndexStatus(catalog.get(name));
    }

    /** By name. */
    public List<IndexStatus> describeAll() {
        return catalog.all().stream().map(IndexStatus::new).toList();
    }

    public void delete(String name) {
        catalog.delete(name);
    }

    static void checkIdField(Snapshot snapshot, String idField) {
        if (idField.isEmpty()) {
            throw Refusal.invalid("idField", "cannot be empty");
        }
        String current = snapshot.settings().idField();
        if (snapshot.documentCount() > 0 && !idField.equals(current)) {
            throw new Refusal(
                            Reason.ID_FIELD_FIXED,
                            "'idField' is " + Refusal.quote(current) + " and cannot change while there are documents.")
                    .about("idField");
        }
    }
}
