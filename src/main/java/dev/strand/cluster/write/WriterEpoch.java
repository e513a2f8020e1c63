package dev.strand.cluster.write;

import dev.strand.cluster.log.LogEnds;
import dev.strand.cluster.log.LogWriter;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.log.Registry;
import dev.strand.cluster.log.Transaction;
import dev.strand.cluster.shard.Follower;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.BooleanSupplier;

/** One unbroken time as the writer. Once anything but a {@link Refusal} has been thrown, it is to be closed. */
final class WriterEpoch implements AutoCloseable {
    /** The follower may be in the middle of a long step, such as analysing an index again. */
    private static final Duration PATIENCE = Duration.ofMinutes(5);

    private final String term = UUID.randomUUID().toString();
    private final Writer.Parts parts;
    private final LogWriter log;
    private final Capacity capacity;
    private final Map<String, Set<String>> knownFields = new HashMap<>();
    private final int reader;
    private long catalogEnd;
    private long committed;
    private long committedMillis;

    WriterEpoch(Writer.Parts parts) {
        this.parts = parts;
        this.capacity = new Capacity(parts.peers()::all, parts.topics().shards());
        this.reader = parts.follower().readers();
        this.log = new LogWriter(parts.clients(), parts.topics());
    }

    /** With every earlier writer fenced, the catalog's end is final. The first version comes after all up to there. */
    void begin() {
        LogEnds ends = LogEnds.fetch(parts.admin(), parts.topics());
        catalogEnd = ends.catalog();
        Registry latest = latest();
        if (parts.follower().progress().catalogOffset() > catalogEnd || !ends.reach(latest.head())) {
            throw new IllegalStateException("The log ends before what this node has read of it");
        }
        Transaction first = log.after(latest);
        first.beginEpoch();
        commit(first);
    }

    /** Once the follower has started over, the log may no longer have what this writer committed. */
    boolean isOutlived() {
        return parts.follower().readers() != reader;
    }

    String term() {
        return term;
    }

    long idleMillis() {
        return System.currentTimeMillis() - committedMillis;
    }

    /** An empty version. Its time tells a node that has reached it that it has missed no delete before then. */
    void heartbeat() {
        commit(log.after(latest()));
    }

    /** Carries out jobs that may share a transaction, or one that may not. */
    void carryOut(List<Job> jobs) {
        Registry before = latest();
        Transaction transaction = log.after(before);
        Draft draft = new Draft(before, transaction, parts.coordinator(), capacity, parts.limits());
        DocumentEdits documents = new DocumentEdits(draft, jobs, knownFields);
        for (Job job : jobs) {
            try {
                job.succeed(apply(job, draft, documents));
            } catch (Refusal refusal) {
                job.fail(refusal);
                if (!job.sharesTransaction()) {
                    // It may have written a part.
                    transaction.abort();
                    return;
                }
            }
        }
        if (!transaction.isEmpty()) {
            commit(transaction);
        }
    }

    @Override
    public void close() {
        log.close();
    }

    private Command.Outcome apply(Job job, Draft draft, DocumentEdits documents) {
        Command command = job.command();
        if (command instanceof Command.Add add) {
            return documents.add(add, job.additions());
        } else if (command instanceof Command.Patch patch) {
            return documents.patch(patch);
        } else if (command instanceof Command.PatchAll patches) {
            return documents.patchAll(patches);
        } else if (command instanceof Command.Delete delete) {
            return documents.delete(delete);
        } else if (command instanceof Command.DeleteWhere delete) {
            return draft.outcome(draft.deleteWhere(draft.index(delete.index()), delete.condition()));
        } else if (command instanceof Command.DeleteAll delete) {
            return documents.deleteAll(delete);
        }
        return apply(command, new CatalogEdits(draft));
    }

    private Command.Outcome apply(Command command, CatalogEdits catalog) {
        if (command instanceof Command.EditEntries entries) {
            return catalog.edit(entries.edit());
        } else if (command instanceof Command.Rename rename) {
            return catalog.rename(rename);
        } else if (command instanceof Command.Configure configure) {
            knownFields.clear();
            return catalog.configure(configure);
        } else if (command instanceof Command.Drop drop) {
            knownFields.clear();
            return catalog.drop(drop);
        } else if (command instanceof Command.Sweep sweep) {
            return catalog.sweep(sweep);
        } else if (command instanceof Command.PutWords put) {
            return catalog.putWords(put);
        } else if (command instanceof Command.CountQueries count) {
            return catalog.countQueries(count);
        }
        return catalog.forgetQueries((Command.ForgetQueries) command);
    }

    private void commit(Transaction transaction) {
        transaction.commit();
        committed = transaction.version();
        committedMillis = System.currentTimeMillis();
    }

    /** The writer learns of its own writes as every node does, from the log. */
    private Registry latest() {
        BooleanSupplier hasRead = () -> {
            Follower.Progress progress = parts.follower().progress();
            return progress.catalogOffset() >= catalogEnd && progress.latest().version() >= committed;
        };
        Loop.await(
                PATIENCE,
                () -> hasRead.getAsBoolean()
                        || !parts.membership().isKafkaReachable()
                        || parts.follower().isStuck()
                        || isOutlived());
        if (!hasRead.getAsBoolean() || isOutlived()) {
            throw new Refusal(
                    Reason.UNAVAILABLE, "The writing node cannot read the log. Nothing was changed. Try again.");
        }
        return parts.follower().progress().latest();
    }
}
