package dev.strand.service;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.index.IndexSettings;
import dev.strand.index.column.FieldType;
import dev.strand.problem.Allowance;
import dev.strand.query.filter.FilterText;
import dev.strand.query.view.IndexView;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Where the indexes live: in this process, or across a cluster. A write returns once it is durable and visible. */
public interface Indexes {
    /** Sorted. */
    List<String> names();

    /** Null if there is no such index. */
    @Nullable
    IndexSettings settings(String name);

    IndexStatus describe(String name);

    /** Hands over the index at one moment, held to the limits on a search. The reader may be run more than once. */
    <T> T read(String name, Allowance allowance, Function<IndexView, T> reader);

    /** Every document at one moment, oldest write first. Read as it is iterated. */
    Iterator<Document> export(String name);

    QueryCounter queries(String name);

    /** Creates the index if need be, and says whether it did. */
    boolean configure(String name, UnaryOperator<IndexSettings> change, Admission.Ticket ticket);

    void drop(String name);

    /** Takes the new name for each old one. All change at one moment. */
    @Internal
    void rename(Map<String, String> names);

    /** Creates the index if need be, and says whether a lone document replaced another. */
    default boolean add(String name, IdField idField, List<Document> documents, Admission.Ticket ticket) {
        return load(name, new Load(idField, documents, Map.of(), false), ticket);
    }

    /** The same, with all that an import may bring. */
    @Internal
    boolean load(String name, Load load, Admission.Ticket ticket);

    /** Applies patches, each to the document with its id, all or none. Returns how many documents it wrote. */
    @Internal
    int patchAll(String name, List<Document> patches, Patching patching, Admission.Ticket ticket);

    /** Applies a JSON merge patch with no other write in between, and returns the new document. */
    Document patch(String name, String id, String patch, Admission.Ticket ticket);

    void delete(String name, String id, Admission.Ticket ticket);

    default int deleteWhere(String name, String filter, Admission.Ticket ticket) {
        return deleteWhere(name, FilterText.of(filter), ticket);
    }

    /** Returns how many there were. */
    @Internal
    int deleteWhere(String name, FilterText filter, Admission.Ticket ticket);

    /** Returns how many of them there were. */
    @Internal
    int deleteAll(String name, Set<String> ids, Admission.Ticket ticket);

    /** Counts a search among the hot queries. One whose index has just been deleted is passed over. */
    void record(String name, String query);

    /** The field that ids were read from, and whether the client named it, to become the index's setting. */
    record IdField(String name, boolean isChosen) {}

    /**
     * Documents for an index.
     *
     * @param types are set only if the index has no documents, or loses them all
     * @param replaces whether they take the place of all others
     */
    @Internal
    record Load(IdField idField, List<Document> documents, Map<String, FieldType> types, boolean replaces) {}
}
