package dev.strand.cluster.write;

import dev.strand.Internal;
import dev.strand.cluster.log.Clients;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.log.Membership;
import dev.strand.cluster.log.Topics;
import dev.strand.cluster.peer.Call;
import dev.strand.cluster.peer.Peers;
import dev.strand.cluster.peer.Status;
import dev.strand.cluster.peer.Wire;
import dev.strand.cluster.read.Coordinator;
import dev.strand.cluster.shard.Follower;
import dev.strand.cluster.shard.Halt;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.store.GroupCommit;
import java.lang.System.Logger.Level;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.jspecify.annotations.Nullable;

/** Takes any node's commands to the writer, and is the writer while Kafka says so. */
public final class Writer implements AutoCloseable {
    private static final System.Logger LOG = System.getLogger(Writer.class.getName());
    private static final Duration HEARTBEAT = Duration.ofMinutes(5);

    /** Covers an orderly change of writer. */
    private static final Duration PATIENCE = Duration.ofSeconds(4);

    /** Longer than Kafka takes to replace it, after which it can no longer carry out what it was sent. */
    private static final Duration SILENCE = Duration.ofSeconds(15);

    /** What a writer works with. */
    public record Parts(
            Clients clients,
            Admin admin,
            Topics topics,
            Membership membership,
            Follower follower,
            Peers peers,
            Coordinator coordinator,
            WriteLimits limits) {}

    /** The term keeps a command that waited in a paused node from being carried out long after it was given up. */
    private record Submit(String term, Command command) implements Call<Receipt> {
        @Override
        public List<Class<?>> answerType() {
            return List.of(Receipt.class);
        }
    }

    /** Null if the node is not in that term, and has done nothing. */
    private record Receipt(Command.@Nullable Outcome outcome) {}

    private final Parts parts;
    private final GroupCommit<Job> queue = new GroupCommit<>(this::carryOut);
    private final Loop loop = new Loop("writer", Duration.ofMillis(100), this::tendTenure);
    private final Sweeper sweeper;
    private volatile @Nullable WriterEpoch epoch;

    public Writer(Parts parts, Wire wire) {
        this.parts = parts;
        this.sweeper = new Sweeper(parts, this);
        wire.serve(Submit.class, this::accept);
    }

    public void start() {
        loop.start();
        sweeper.start();
    }

    /** Why this node is to write but cannot, if that is so. */
    @Internal
    public @Nullable String failure() {
        return loop.failure();
    }

    /** Null unless this node is the writer. One that is cut off from Kafka is not told when it has been replaced. */
    public @Nullable String term() {
        WriterEpoch current = epoch;
        return current == null || !parts.membership().isKafkaReachable() ? null : current.term();
    }

    /** Returns once the command is in Kafka. It is never sent twice, unless it is known to have done nothing. */
    public Command.Outcome submit(Command command) {
        Peers peers = parts.peers();
        for (long started = System.nanoTime();
                System.nanoTime() - started < PATIENCE.toNanos();
                LockSupport.parkNanos(50_000_000)) {
            requireNoHalt();
            Status writer = peers.all().stream()
                    .filter(node -> node.term() != null)
                    .max(Comparator.comparing((Status node) -> !node.stuck()))
                    .orElse(null);
            if (writer != null && parts.membership().isKafkaReachable()) {
                Submit call = new Submit(Objects.requireNonNull(writer.term()), command);
                Receipt receipt =
                        peers.await(writer.url(), peers.send(writer.url(), call), mayStillAnswer(writer.url()));
                if (receipt == null) {
                    throw inDoubt("The writing node did not answer.");
                }
                if (receipt.outcome != null) {
                    return receipt.outcome;
                }
            }
        }
        String cause = parts.membership().isKafkaReachable() ? "No node is ready to write." : "Kafka does not answer.";
        throw new Refusal(Reason.UNAVAILABLE, cause + " Nothing was changed. Try again.");
    }

    @Override
    public void close() {
        sweeper.close();
        loop.close();
        resign();
    }

    /** Kafka drops a writer that hangs, but not one that only this node cannot reach. */
    private BooleanSupplier mayStillAnswer(String url) {
        long[] lastUp = {System.nanoTime()};
        return () -> {
            lastUp[0] = parts.peers().find(url) != null ? System.nanoTime() : lastUp[0];
            return parts.peers().isMember(url) && System.nanoTime() - lastUp[0] < SILENCE.toNanos();
        };
    }

    /** A write on top of a log that has lost others would leave no copy with all of them. */
    private void requireNoHalt() {
        for (Status node : parts.peers().everyone()) {
            Halt halt = node.halt();
            if (halt != null
                    && (halt.kind() != Halt.Kind.FORKED
                            || node.url().equals(parts.peers().own().url()))) {
                throw halt.refusal(node.url()).noting("Nothing was changed.");
            }
        }
    }

    private Receipt accept(Submit call) {
        if (!call.term.equals(term())) {
            return new Receipt(null);
        }
        Job job = new Job(call.command, parts.follower().progress().latest());
        queue.submit(job);
        return new Receipt(job.outcome());
    }

    private synchronized void carryOut(List<Job> jobs) {
        for (int start = 0, end; start < jobs.size(); start = end) {
            end = start + 1;
            while (end < jobs.size()
                    && jobs.get(start).sharesTransaction()
                    && jobs.get(end).sharesTransaction()) {
                end++;
            }
            carryOutTogether(jobs.subList(start, end));
        }
    }

    private void carryOutTogether(List<Job> jobs) {
        try {
            WriterEpoch current = epoch;
            if (current == null) {
                throw new Refusal(Reason.UNAVAILABLE, "No node is ready to write. Nothing was changed. Try again.");
            }
            current.carryOut(jobs);
        } catch (Refusal refusal) {
            jobs.forEach(job -> job.fail(refusal));
        } catch (RuntimeException | OutOfMemoryError failure) {
            LOG.log(Level.ERROR, "A transaction failed", failure);
            resign();
            jobs.forEach(job -> job.fail(inDoubt("Kafka did not confirm the write.")));
        }
    }

    private void tendTenure() {
        WriterEpoch current = epoch;
        if (!parts.membership().isWriter()
                || parts.follower().halt() != null
                || (current != null && current.isOutlived())) {
            resignBetweenWrites();
        } else if (parts.membership().isKafkaReachable()) {
            keepTenure();
        }
    }

    private synchronized void keepTenure() {
        WriterEpoch current = epoch != null ? epoch : new WriterEpoch(parts);
        try {
            if (epoch == null) {
                current.begin();
                epoch = current;
                LOG.log(Level.INFO, "This node writes for the cluster");
            } else if (current.idleMillis() > HEARTBEAT.toMillis()) {
                current.heartbeat();
            }
        } catch (RuntimeException failure) {
            epoch = null;
            current.close();
            throw failure;
        }
    }

    private synchronized void resignBetweenWrites() {
        resign();
    }

    private void resign() {
        WriterEpoch ended = epoch;
        epoch = null;
        if (ended != null) {
            ended.close();
        }
    }

    private static Refusal inDoubt(String cause) {
        return new Refusal(Reason.UNAVAILABLE, cause + " All of the write or none of it may be stored. Try again.");
    }
}
