package dev.strand.cluster.write;

import dev.strand.cluster.log.IndexEntry;
import dev.strand.cluster.log.Registry;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Refusal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A command in the writer's queue, with what was worked out before it joined. Another thread may carry it out. */
final class Job {
    private final Command command;
    private final Additions additions;
    private Command.@Nullable Outcome outcome;
    private @Nullable Refusal refusal;

    /** What some documents would add to an index: the fields that have text or numbers, and a need for room. */
    record Additions(Set<String> fields, Capacity.Need need) {
        static Additions of(List<Document> documents, IndexSettings settings) {
            Set<String> fields = new HashSet<>();
            documents.forEach(document -> FieldValue.forEach(document.json(), value -> {
                if (value.type() != FieldValue.Type.BOOLEAN && !value.text().isEmpty()) {
                    fields.add(value.field());
                }
            }));
            return new Additions(fields, Capacity.Need.of(documents, settings));
        }
    }

    Job(Command command, Registry recent) {
        this.command = command;
        if (command instanceof Command.Add add) {
            IndexEntry index = recent.indexes().get(add.index());
            this.additions = Additions.of(add.documents(), index == null ? IndexSettings.DEFAULT : index.settings());
        } else {
            this.additions = new Additions(Set.of(), Capacity.Need.NONE);
        }
    }

    Command command() {
        return command;
    }

    Additions additions() {
        return additions;
    }

    boolean sharesTransaction() {
        return command instanceof Command.OnDocuments
                && !(command instanceof Command.Add add && add.concernsWholeIndex());
    }

    void succeed(Command.Outcome outcome) {
        this.outcome = outcome;
    }

    /** Overrides a success, which counts only once its transaction is committed. */
    void fail(Refusal refusal) {
        this.refusal = refusal;
    }

    Command.Outcome outcome() {
        if (refusal != null) {
            throw refusal;
        }
        return Objects.requireNonNull(outcome);
    }
}
