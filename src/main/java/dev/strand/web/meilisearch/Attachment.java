package dev.strand.web.meilisearch;

import dev.strand.index.IndexSettings;
import dev.strand.store.StoredSettings;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import org.springframework.util.ConcurrentReferenceHashMap;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * What this API keeps with an index. These names are part of the stored format.
 *
 * @param isKeyed whether the id field was chosen, and is not just the default
 * @param sent settings as they were sent, by name. Never changed.
 */
record Attachment(Instant createdAt, boolean isKeyed, ObjectNode sent) {

    /** Of an index that the native API made, which keeps no time. */
    private static final Attachment NONE = new Attachment(Instant.EPOCH, false, JsonNodeFactory.instance.objectNode());

    /** Every search reads it. */
    private static final Map<String, Attachment> PARSED =
            new ConcurrentReferenceHashMap<>(16, ConcurrentReferenceHashMap.ReferenceType.WEAK);

    static Attachment of(IndexSettings settings) {
        String json = settings.attachment();
        return json == null
                ? NONE
                : Objects.requireNonNull(
                        PARSED.computeIfAbsent(json, text -> StoredSettings.JSON.readValue(text, Attachment.class)));
    }

    /** Those of an index that this API makes. */
    static IndexSettings born(IndexSettings settings) {
        return new Attachment(Instant.now(), false, NONE.sent).attachedTo(settings.withSearchId(true));
    }

    static IndexSettings keyed(IndexSettings settings, String primaryKey) {
        Attachment old = of(settings);
        return new Attachment(old.createdAt, true, old.sent).attachedTo(settings.withIdField(primaryKey));
    }

    Attachment withSent(ObjectNode settings) {
        return new Attachment(createdAt, isKeyed, settings);
    }

    IndexSettings attachedTo(IndexSettings settings) {
        return settings.withAttachment(StoredSettings.JSON.writeValueAsString(this));
    }
}
