package dev.strand.service;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.Patching;
import dev.strand.ingest.DocumentReader;
import dev.strand.ingest.Upload;
import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.stereotype.Service;

/** Imports in which nothing is guessed, and whose caller may look at the objects before it names their id field. */
@Internal
@Service
public final class PlainImports {

    private final Indexes indexes;
    private final Admission admission;
    private final Limits limits;

    PlainImports(Indexes indexes, Admission admission, Limits limits) {
        this.indexes = indexes;
        this.admission = admission;
        this.limits = limits;
    }

    /** The body is counted against the memory budget for as long as the user runs. */
    public <T> T read(Upload upload, char separator, Function<Read, T> user) throws IOException {
        try (Admission.Ticket ticket = admission.forWrite()) {
            DocumentReader reader = new DocumentReader(limits, ticket);
            return user.apply(new Read(reader, reader.readPlain(ticket.metered(upload), separator), ticket));
        }
    }

    /** A body that has been read. */
    public final class Read {

        private final DocumentReader reader;
        private final List<String> objects;
        private final Admission.Ticket ticket;

        private Read(DocumentReader reader, List<String> objects, Admission.Ticket ticket) {
            this.reader = reader;
            this.objects = objects;
            this.ticket = ticket;
        }

        /** As compact JSON. */
        public List<String> objects() {
            return objects;
        }

        /** Null if the object has no such field. */
        public @Nullable Document keyed(String object, String idField) {
            return reader.keyed(object, idField);
        }

        /** All or none. Takes null to add or replace whole documents. Returns how many were written. */
        public int write(String index, String idField, List<Document> documents, @Nullable Patching patching) {
            if (patching != null) {
                return indexes.patchAll(index, documents, patching, ticket);
            }
            indexes.add(index, new Indexes.IdField(idField, false), documents, ticket);
            return (int) documents.stream().map(Document::id).distinct().count();
        }
    }
}
