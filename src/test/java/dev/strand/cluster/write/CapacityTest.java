package dev.strand.cluster.write;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strand.cluster.peer.Status;
import dev.strand.cluster.shard.PartStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

class CapacityTest {
    private final List<Status> nodes =
            new ArrayList<>(List.of(node("half", 7, Set.of(0, 1), 100), node("whole", 7, Set.of(0, 1, 2, 3), 1_000)));
    private final Capacity capacity = new Capacity(() -> nodes, 4);

    @Test
    void aNodeNeedsRoomForItsShareAndForWhatItHasNotAppliedYet() {
        capacity.promise(new Capacity.Need(150, 0, 0), 8);

        assertThatThrownBy(() -> capacity.promise(new Capacity.Need(60, 0, 0), 9))
                .hasMessageContaining("memory on half");
        assertThat(capacity.hasRoom(new Capacity.Need(50, 0, 0))).isTrue();
        assertThat(capacity.hasRoom(new Capacity.Need(0, 50, 0))).isFalse();

        nodes.set(0, node("half", 8, Set.of(0, 1), 60));
        assertThat(capacity.hasRoom(new Capacity.Need(120, 0, 0))).isTrue();
    }

    @Test
    void aNodeThatIsStuckDoesNotComeToOweEveryWrite() {
        nodes.set(0, new Status("half", "a", 7, 0, Set.of(0), Set.of(0), new PartStore.Room(100, 500), true, null));

        for (long version = 8; version < 20; version++) {
            capacity.promise(new Capacity.Need(150, 0, 0), version);
            nodes.set(1, node("whole", version, Set.of(0, 1, 2, 3), 1_000));
        }

        assertThat(capacity.hasRoom(new Capacity.Need(400, 0, 0))).isTrue();
        assertThat(capacity.hasRoom(new Capacity.Need(500, 0, 0))).isFalse();
    }

    @Test
    void aFullDiskIsNamed() {
        assertThatThrownBy(() -> capacity.promise(new Capacity.Need(0, 0, 600), 8))
                .hasMessageContaining("disk of whole");
    }

    private static Status node(String url, long version, Set<Integer> shards, long memory) {
        return new Status(url, url, version, 0, shards, shards, new PartStore.Room(memory, 500), false, null);
    }
}
