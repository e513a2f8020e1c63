package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Names;
import dev.strand.service.DocumentService;
import dev.strand.service.IndexService;
import dev.strand.service.Page;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Component;

/** Indexes as this API knows them: with a primary key that may be still to come, and made only by keys that may. */
@Component
record IndexKeeper(IndexService service, DocumentService documents) {

    IndexSettings settings(String name) {
        IndexSettings settings = service.settings(name);
        if (settings == null) {
            throw Names.noIndex(name);
        }
        return settings;
    }

    /** Null until it has been chosen or used. */
    @Nullable
    String primaryKey(String name, IndexSettings settings) {
        boolean isFixed = Attachment.of(settings).isKeyed()
                || !settings.idField().equals(IndexSettings.DEFAULT.idField())
                || documents.list(name, new Page(0, 0)).total() > 0;
        return isFixed ? settings.idField() : null;
    }

    void create(String name, @Nullable String primaryKey) {
        if (service.settings(name) != null) {
            throw Names.taken(name);
        }
        service.configure(name, old -> {
            if (old.attachment() != null) {
                throw Names.taken(name);
            }
            return primaryKey == null ? Attachment.born(old) : Attachment.keyed(Attachment.born(old), primaryKey);
        });
    }

    /** Creates the index if need be. */
    void configure(String name, Grant grant, UnaryOperator<IndexSettings> change) {
        boolean isNew = service.settings(name) == null;
        if (isNew && !grant.allows(Action.INDEXES_CREATE)) {
            throw Names.noIndex(name).noting("This key lacks the action 'indexes.create'.");
        }
        service.configure(name, old -> change.apply(isNew && old.attachment() == null ? Attachment.born(old) : old));
    }
}
