package dev.strand.service.clustered;

import dev.strand.cluster.Node;
import dev.strand.cluster.log.Loop;
import dev.strand.cluster.shard.Halt;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.Loadable;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Joins the cluster as a step of the start, and holds the {@link Node} from then on. */
public final class Joining implements Loadable, AutoCloseable {
    /** After this, the node is ready although some shard is not, and refuses what needs that shard. */
    private static final Duration PATIENCE = Duration.ofMinutes(2);

    private final Supplier<Node> factory;
    private final List<Consumer<Node>> preparations = new ArrayList<>();
    private volatile @Nullable Node node;

    Joining(Supplier<Node> factory) {
        this.factory = factory;
    }

    @Override
    public void load(Progress progress) {
        Node joining = factory.get();
        preparations.forEach(preparation -> preparation.accept(joining));
        joining.start();
        node = joining;
        Loop.await(PATIENCE, () -> {
            Node.Report report = joining.report();
            Halt halt = report.own().halt();
            return report.answersAll()
                    || (halt != null
                            && (halt.holdsLostWrites() || report.orphans().isEmpty()));
        });
    }

    /** Answers a call from another node, unless it is refused admission. */
    public void receive(String call, Runnable admit, InputStream request, OutputStream response) {
        node().wire().receive(call, admit, request, response);
    }

    @Override
    public void close() {
        Node leaving = node;
        if (leaving != null) {
            leaving.close();
        }
    }

    /** For what must be in place before another node can call. */
    void whenJoining(Consumer<Node> preparation) {
        preparations.add(preparation);
    }

    boolean hasJoined() {
        return node != null;
    }

    Node node() {
        Node joined = node;
        if (joined == null) {
            throw new Refusal(Reason.UNAVAILABLE, "This node has not joined its cluster yet. Try again.");
        }
        return joined;
    }
}
