package dev.strand.cluster.write;

import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.index.column.FieldType;
import dev.strand.query.filter.FilterText;
import dev.strand.store.EntryEdit;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A write, as it travels to the writer. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
public sealed interface Command {
    /**
     * What became of it.
     *
     * @param version the first that has it
     * @param count how many it created, replaced or deleted, as each command says
     */
    record Outcome(long version, int count, @Nullable Document document) {}

    /** One that touches only the documents that it names, and so can share a transaction. */
    sealed interface OnDocuments extends Command {
        String index();

        /** The document whose present state it depends on, if any. */
        @Nullable
        String looksAt();
    }

    /**
     * Counts 1 if a lone document replaced another.
     *
     * @param idField what the ids were read from
     * @param setsIdField whether the client named it, to become the index's
     * @param types are set only if the index has no documents, or loses them all
     * @param replaces whether the documents take the place of all others
     */
    record Add(
            String index,
            String idField,
            boolean setsIdField,
            List<Document> documents,
            Map<String, FieldType> types,
            boolean replaces)
            implements OnDocuments {

        public Add(String index, String idField, boolean setsIdField, List<Document> documents) {
            this(index, idField, setsIdField, documents, Map.of(), false);
        }

        /** If so, it depends on whether the index has documents, and needs a transaction of its own. */
        boolean concernsWholeIndex() {
            return setsIdField || replaces || !types.isEmpty();
        }

        @Override
        public @Nullable String looksAt() {
            return documents.size() == 1 ? documents.get(0).id() : null;
        }
    }

    /** Gives the new document. */
    record Patch(String index, String id, String patch) implements OnDocuments {
        @Override
        public String looksAt() {
            return id;
        }
    }

    record Delete(String index, String id) implements OnDocuments {
        @Override
        public String looksAt() {
            return id;
        }
    }

    /** Each patch has the id of its document. Counts those that were written. */
    @Internal
    record PatchAll(String index, List<Document> patches, Patching patching) implements Command {}

    /** Counts the deleted. */
    @Internal
    record DeleteAll(String index, Set<String> ids) implements Command {}

    /** Takes the new name for each old one. */
    @Internal
    record Rename(Map<String, String> names) implements Command {}

    /** Counts the edit's answer. */
    @Internal
    record EditEntries(EntryEdit edit) implements Command {}

    /** Counts the deleted. */
    record DeleteWhere(String index, FilterText condition) implements Command {

        public DeleteWhere(String index, String filter) {
            this(index, FilterText.of(filter));
        }

        public String filter() {
            return condition.joined();
        }
    }

    /**
     * Counts 1 if it created the index, and {@link #STALE} if the settings were not as expected.
     *
     * @param expected like the new ones, in the form of {@link StoredSettings}
     */
    record Configure(String index, String expected, String settings) implements Command {
        public static final int STALE = -1;
    }

    record Drop(String index) implements Command {}

    /**
     * Gives tombstones to some documents of a deleted index, and after the last to some of its queries. Counts 1 if
     * that leaves nothing.
     */
    @Internal
    record Sweep(String indexKey, List<String> ids, boolean areLast) implements Command {}

    /** Counts 1 if the name is new. Null words delete the list. */
    record PutWords(String name, @Nullable List<String> words, long memoryBytes) implements Command {}

    /**
     * Adds to the hot queries, unless the index of that generation is gone.
     *
     * @param lost searches that are known only by their number
     * @param isImport whether it is refused when memory is short, and does not just leave out the new queries
     */
    record CountQueries(String index, long generation, Map<String, Long> searches, long lost, boolean isImport)
            implements Command {}

    /** A null query forgets all. */
    record ForgetQueries(String index, @Nullable String query) implements Command {}
}
