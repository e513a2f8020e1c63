package dev.strand.service.local;

import dev.strand.index.Change;
import dev.strand.index.Snapshot;
import dev.strand.problem.Refusal;
import dev.strand.service.Admission;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A write on its way through an index's queue. Another thread may carry it out, and leaves the outcome here. */
final class Write {

    /** What a write found and left, and whether it made the index. */
    record Outcome(Snapshot before, Change change, Snapshot after, boolean created) {

        int deleted() {
            return before.documentCount() - after.documentCount();
        }
    }

    private final Function<Snapshot, Change> plan;
    private final Admission.Ticket ticket;
    private @Nullable Outcome outcome;
    private @Nullable Refusal refusal;

    /** The plan sees the index as it is when the write's turn comes, and may refuse. */
    Write(Function<Snapshot, Change> plan, Admission.Ticket ticket) {
        this.plan = plan;
        this.ticket = ticket;
    }

    Change planOn(Snapshot snapshot) {
        return plan.apply(snapshot);
    }

    Admission.Ticket ticket() {
        return ticket;
    }

    void succeed(Outcome outcome) {
        this.outcome = outcome;
    }

    void fail(Refusal refusal) {
        this.refusal = refusal;
    }

    /** False if the index was deleted or renamed while the write was queued. */
    boolean isSettled() {
        return outcome != null || refusal != null;
    }

    Outcome outcome() {
        if (refusal != null) {
            throw refusal;
        }
        return Objects.requireNonNull(outcome);
    }
}
