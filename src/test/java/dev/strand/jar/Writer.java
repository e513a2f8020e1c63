package dev.strand.jar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.RemoteIndex;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import tools.jackson.databind.JsonNode;

/** Rewrites its own groups of documents, a group a batch, and remembers which writes were acknowledged. */
final class Writer {

    private static final int ABSENT = 0;

    private final String name;
    private final int groupSize;
    private final Dice dice;
    private final int[] acknowledged;
    private final AtomicInteger writes = new AtomicInteger();
    private int version;
    private int groupInFlight = -1;
    private int versionInFlight;

    Writer(String name, int groups, int groupSize) {
        this.name = name;
        this.groupSize = groupSize;
        this.dice = new Dice(name.hashCode());
        this.acknowledged = new int[groups];
    }

    /** Writes until the server is gone. */
    CompletableFuture<Void> start(RemoteIndex index) {
        return CompletableFuture.runAsync(
                () -> {
                    try {
                        while (true) {
                            writeOnce(index);
                        }
                    } catch (UncheckedIOException serverGone) {
                        return;
                    }
                },
                task -> new Thread(task).start());
    }

    int writes() {
        return writes.get();
    }

    /** Each group must be whole, and as last acknowledged or as the one write that was under way. */
    void verify(Map<String, List<JsonNode>> documentsByGroup) {
        for (int group = 0; group < acknowledged.length; group++) {
            int found = versionOf(documentsByGroup.getOrDefault(name + group, List.of()));
            assertThat(found)
                    .as("the version of group %s%d", name, group)
                    .isIn(acknowledged[group], group == groupInFlight ? versionInFlight : acknowledged[group]);
            acknowledged[group] = found;
        }
        groupInFlight = -1;
    }

    /** Asserts that the documents are one whole group, or none. */
    int versionOf(List<JsonNode> group) {
        int found = group.isEmpty() ? ABSENT : group.get(0).get("version").asInt();
        assertThat(group)
                .hasSize(found == ABSENT ? 0 : groupSize)
                .allMatch(each -> each.get("version").asInt() == found);
        return found;
    }

    private void writeOnce(RemoteIndex index) {
        int group = dice.nextInt(acknowledged.length);
        boolean deletes = groupSize == 1 && acknowledged[group] != ABSENT && dice.nextBoolean();
        groupInFlight = group;
        versionInFlight = deletes ? ABSENT : ++version;
        if (deletes) {
            index.delete("/documents/" + name + group + "-0").expect(204);
        } else {
            index.add(IntStream.range(0, groupSize)
                            .mapToObj(n -> document(group, n))
                            .collect(joining(",", "[", "]")))
                    .expect(200);
        }
        acknowledged[group] = versionInFlight;
        writes.incrementAndGet();
    }

    private String document(int group, int n) {
        String content = String.join(" ", dice.list(30, 60, () -> dice.text("abcde", 2, 5)));
        return "{\"id\":\"%s%d-%d\",\"group\":\"%1$s%2$d\",\"version\":%d,\"content\":\" %s \"}"
                .formatted(name, group, n, version, content);
    }
}
