package dev.strand.cluster.write;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.document.Document;
import dev.strand.index.Embedding;
import dev.strand.index.IndexSettings;
import dev.strand.ingest.DocumentReader;
import dev.strand.problem.Allowance;
import dev.strand.problem.Names;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.query.filter.FilterText;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The commands on documents that share a transaction. Each sees the earlier ones, and is refused before it writes. */
final class DocumentEdits {
    private static final int FETCHED_AT_ONCE = 500;

    private final Draft draft;

    /** By {@link IndexEntry#key}: searched fields that an index has been seen to have. It outlasts the transaction. */
    private final Map<String, Set<String>> knownFields;

    /** By index: the ids that some command looks at, and those documents as they are now. Null is absent. */
    private final Map<String, Set<String>> wanted = new HashMap<>();

    private final Map<String, Map<String, @Nullable Document>> documents = new HashMap<>();
    private final Map<String, Set<String>> addedFields = new HashMap<>();

    DocumentEdits(Draft draft, List<Job> jobs, Map<String, Set<String>> knownFields) {
        this.draft = draft;
        this.knownFields = knownFields;
        for (Job job : jobs) {
            if (job.command() instanceof Command.OnDocuments command && command.looksAt() != null) {
                wanted.computeIfAbsent(command.index(), name -> new HashSet<>()).add(command.looksAt());
            }
        }
    }

    Command.Outcome add(Command.Add add, Job.Additions additions) {
        IndexEntry known = draft.find(add.index());
        IndexSettings settings = known == null ? IndexSettings.DEFAULT : known.settings();
        if (!add.idField().equals(settings.idField())) {
            if (!add.setsIdField()) {
                throw new Refusal(Reason.UNAVAILABLE, "'idField' changed while the request was read. Try again.");
            }
            settings.checkIdField(add.idField(), () -> false);
            settings = settings.withIdField(add.idField());
        }
        if (!add.types().isEmpty()
                && (known == null || add.replaces() || draft.size(known).documents() == 0)) {
            settings = settings.withMissingTypes(add.types());
        }
        IndexEntry index = draft.propose(add.index(), settings, add.replaces());
        String lone = add.looksAt();
        boolean replacesOne = lone != null && current(index).get(lone) != null;
        if (add.replaces() && known != null) {
            // The batch's own fields have been counted as it was read.
            knownFields.put(index.key(), additions.fields());
            draft.deleteWhere(known, FilterText.NONE);
        }
        put(index, add.documents(), additions);
        return draft.outcome(replacesOne ? 1 : 0);
    }

    /** In parts, so that the writer never holds all the documents. A refusal aborts what has been sent. */
    Command.Outcome patchAll(Command.PatchAll command) {
        IndexEntry index = draft.index(command.index());
        Map<String, List<Document>> byId = new LinkedHashMap<>();
        for (Document patch : command.patches()) {
            List<Document> earlier = Objects.requireNonNullElseGet(byId.remove(patch.id()), ArrayList::new);
            earlier.add(patch);
            byId.put(patch.id(), earlier);
        }
        List<List<Document>> all = List.copyOf(byId.values());
        int written = 0;
        for (int from = 0; from < all.size(); from += FETCHED_AT_ONCE) {
            List<Document> patches = all.subList(from, Math.min(all.size(), from + FETCHED_AT_ONCE)).stream()
                    .flatMap(List::stream)
                    .toList();
            Map<String, Document> stored =
                    draft.fetch(index, patches.stream().map(Document::id).collect(Collectors.toSet()));
            List<Document> patched = new DocumentReader(draft.limits(), Allowance.UNLIMITED)
                    .patchAll(
                            patches,
                            command.patching(),
                            stored::get,
                            index.settings().idField());
            put(index, patched, Job.Additions.of(patched, index.settings()));
            written += patched.size();
        }
        return draft.outcome(written);
    }

    Command.Outcome deleteAll(Command.DeleteAll command) {
        IndexEntry index = draft.index(command.index());
        List<String> ids = List.copyOf(command.ids());
        int deleted = 0;
        for (int from = 0; from < ids.size(); from += FETCHED_AT_ONCE) {
            Set<String> some = Set.copyOf(ids.subList(from, Math.min(ids.size(), from + FETCHED_AT_ONCE)));
            for (String id : draft.fetch(index, some).keySet()) {
                draft.transaction().delete(index, id);
                deleted++;
            }
        }
        return draft.outcome(deleted);
    }

    Command.Outcome patch(Command.Patch patch) {
        IndexEntry index = draft.index(patch.index());
        Document patched = new DocumentReader(draft.limits(), Allowance.UNLIMITED)
                .patch(
                        require(index, patch.id()),
                        patch.patch(),
                        index.settings().idField());
        put(index, List.of(patched), Job.Additions.of(List.of(patched), index.settings()));
        return draft.outcome(1, patched);
    }

    Command.Outcome delete(Command.Delete delete) {
        IndexEntry index = draft.index(delete.index());
        draft.transaction().delete(index, require(index, delete.id()).id());
        current(index).put(delete.id(), null);
        return draft.outcome(1);
    }

    private void put(IndexEntry index, List<Document> added, Job.Additions additions) {
        Map<String, @Nullable Document> current = current(index);
        Set<String> fields = additions.fields().stream()
                .filter(field -> index.settings().weight(field) > 0)
                .collect(Collectors.toSet());
        checkFields(index, fields);
        Embedding.check(added, index.settings());
        draft.reserve(additions.need());
        draft.adopt(index);
        addedFields.computeIfAbsent(index.name(), name -> new HashSet<>()).addAll(fields);
        for (Document document : added) {
            draft.transaction().put(index, document);
            current.replace(document.id(), document);
        }
    }

    /** The shards are asked only when a field may be new. */
    private void checkFields(IndexEntry index, Set<String> fields) {
        if (!knownFields.getOrDefault(index.key(), Set.of()).containsAll(fields)) {
            Set<String> all = new HashSet<>(draft.size(index).searchedFields());
            all.addAll(addedFields.getOrDefault(index.name(), Set.of()));
            if (all.addAll(fields)) {
                draft.limits().fields().check(all.size(), "The number of fields in the index");
            }
            knownFields.put(index.key(), all);
        }
    }

    private Document require(IndexEntry index, String id) {
        Document document = current(index).get(id);
        if (document == null) {
            throw Names.noDocument(id);
        }
        return document;
    }

    /** All that are wanted of an index are fetched at once. */
    private Map<String, @Nullable Document> current(IndexEntry index) {
        return documents.computeIfAbsent(index.name(), name -> {
            Set<String> ids = wanted.getOrDefault(name, Set.of());
            Map<String, @Nullable Document> found = new HashMap<>(ids.isEmpty() ? Map.of() : draft.fetch(index, ids));
            ids.forEach(id -> found.putIfAbsent(id, null));
            return found;
        });
    }
}
