package dev.strand.cluster.write;

import dev.strand.cluster.peer.Status;
import dev.strand.document.Document;
import dev.strand.index.Change;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.index.vector.Embedder;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Refuses a write that some node would have no room for. A node cannot refuse what is in the log, so this is done
 * beforehand, from an estimate and from the room that each has reported. For the writer's thread.
 */
final class Capacity {
    /** Heap to be divided among the shards, heap on every node, and disk to be divided. */
    record Need(long sharded, long everywhere, long disk) {
        static final Need NONE = new Need(0, 0, 0);

        private static final int SAMPLE_BYTES = 256 << 10;

        /** Words that never repeat take about this much, and prose a third of it. */
        private static final int HEAP_PER_BYTE = 16;

        private static final int DISK_PER_BYTE = 3;

        /** A large batch is judged by indexing a sample, which errs on the high side, as it shares fewer words. */
        static Need of(List<Document> documents, IndexSettings settings) {
            long bytes = Change.adding(documents).addedBytes();
            Embedder embedder = settings.embedder();
            long vectors = embedder == null ? 0 : embedder.bytesFor(documents.size(), bytes);
            if (bytes <= 4L * SAMPLE_BYTES) {
                return new Need(bytes * HEAP_PER_BYTE + vectors, 0, bytes * DISK_PER_BYTE);
            }
            int step = (int) (bytes / SAMPLE_BYTES);
            List<Document> sample = IntStream.iterate(0, i -> i < documents.size(), i -> i + step)
                    .mapToObj(documents::get)
                    .toList();
            double heapPerByte = (double) Snapshot.empty(settings).with(sample).eventualMemoryBytes()
                    / Change.adding(sample).addedBytes();
            return new Need(
                    Math.min((long) (bytes * heapPerByte), 2 * HEAP_PER_BYTE * bytes + vectors),
                    0,
                    bytes * DISK_PER_BYTE);
        }

        Need plus(Need other) {
            return new Need(sharded + other.sharded, everywhere + other.everywhere, disk + other.disk);
        }
    }

    private final Supplier<List<Status>> nodes;
    private final int shards;

    /** By version, what the nodes' reports may not show yet. */
    private final NavigableMap<Long, Need> promised = new TreeMap<>();

    Capacity(Supplier<List<Status>> nodes, int shards) {
        this.nodes = nodes;
        this.shards = shards;
    }

    void promise(Need need, long version) {
        Refusal refusal = objection(need);
        if (refusal != null) {
            throw refusal;
        }
        promised.merge(version, need, Need::plus);
    }

    boolean hasRoom(Need need) {
        return objection(need) == null;
    }

    private @Nullable Refusal objection(Need need) {
        List<Status> all = nodes.get();
        // A node that is stuck would come to owe every write, and so refuse them all.
        promised.headMap(
                        all.stream()
                                .filter(node -> !node.stuck())
                                .mapToLong(Status::version)
                                .min()
                                .orElse(0),
                        true)
                .clear();
        for (Status node : all) {
            Need total =
                    promised.tailMap(node.version(), false).values().stream().reduce(need, Need::plus);
            double share =
                    (double) Math.max(node.assigned().size(), node.serving().size()) / shards;
            if (total.sharded * share + total.everywhere > node.room().memory()) {
                return new Refusal(
                        Reason.MEMORY_FULL,
                        "There is not enough memory on " + node.url()
                                + ". Send less at once, delete documents, add a node to replica "
                                + Refusal.quote(node.replica()) + ", or raise -Xmx.");
            }
            if (total.disk * share > node.room().disk()) {
                return new Refusal(
                        Reason.DISK_FULL,
                        "The disk of " + node.url() + " is nearly full (strand.limits.min-free-disk).");
            }
        }
        return null;
    }
}
