package dev.strand.cluster.read;

import dev.strand.cluster.peer.Status;
import dev.strand.cluster.shard.Halt;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Chooses whom a halted node reads from. No log brings such nodes to one version, so each answers at its own. */
record Salvage(Status own, Halt halt, List<Status> nodes) {

    /** For each shard, the copy that has lost the least. */
    Map<Integer, Status> bestCopies() {
        Map<Integer, Status> owners = new HashMap<>();
        nodes.stream()
                .sorted(Comparator.comparing(Salvage::holdsLostWrites)
                        .thenComparingLong(Status::version)
                        .reversed())
                .forEach(node -> node.serving().forEach(shard -> owners.putIfAbsent(shard, node)));
        return owners;
    }

    /** The same, refused unless the copies make up one version that has every acknowledged write. */
    Map<Integer, Status> wholeCopies() {
        requireCurrent();
        Map<Integer, Status> owners = bestCopies();
        if (halt.nextSeq() == Halt.NO_VERSION || !owners.values().stream().allMatch(node -> halt.equals(node.halt()))) {
            throw halt.refusal(own.url());
        }
        return owners;
    }

    void requireCurrent() {
        if (halt.kind() != Halt.Kind.AHEAD) {
            throw halt.refusal(own.url());
        }
    }

    private static boolean holdsLostWrites(Status node) {
        return node.halt() != null && node.halt().holdsLostWrites();
    }
}
