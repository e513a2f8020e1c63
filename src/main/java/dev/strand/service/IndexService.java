package dev.strand.service;

import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.List;
import java.util.function.UnaryOperator;
import org.springframework.stereotype.Service;

/** Creates, configures, describes and deletes indexes. */
@Service
public final class IndexService {

    private final Catalog catalog;

    IndexService(Catalog catalog) {
        this.catalog = catalog;
    }

    /** Changes settings, analysing the documents again if need be, and says whether the index is new. */
    public boolean configure(String name, UnaryOperator<IndexSettings> change) {
        return catalog.createOrUpdate(name, snapshot -> withSettings(snapshot, change.apply(snapshot.settings())));
    }

    public IndexStatus describe(String name) {
        return new IndexStatus(name, catalog.get(name));
    }

    /** By name. */
    public List<IndexStatus> describeAll() {
        return catalog.all().entrySet().stream()
                .map(entry -> new IndexStatus(entry.getKey(), entry.getValue()))
                .toList();
    }

    public void delete(String name) {
        catalog.delete(name);
    }

    static Snapshot withSettings(Snapshot snapshot, IndexSettings settings) {
        checkIdField(snapshot, settings.idField());
        return snapshot.withSettings(settings);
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
