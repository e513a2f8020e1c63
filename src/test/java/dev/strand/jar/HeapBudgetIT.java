package dev.strand.jar;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Dice;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What fits in the heap is done, and what does not is refused. It never runs out. */
class HeapBudgetIT {

    private static final String EXITS = "-XX:+ExitOnOutOfMemoryError";

    private final Dice dice = new Dice(1);

    @TempDir
    Path data;

    @Test
    void aHeapFullOfDistinctValuesHasRoomForFacetsSortsAndRarePrefixes() throws IOException {
        try (StrandProcess strand = new StrandProcess(data, "-Xmx192m", EXITS, "--strand.limits.search-time=2m")) {
            RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/ids");
            index.configure("{'substringIndex':false,'fields':{'a':1}}").expect(201);
            int stored = 0;
            while (index.add(batch(stored, 5_000), "application/x-ndjson").status() == 200) {
                stored += 5_000;
            }
            assertThat(stored).isGreaterThan(100_000);

            Reply found = index.search("", "facets", "a,b,c,d", "sort", "b:asc", "filter", "c EXISTS");

            assertThat(found.json().get("total").asInt()).isEqualTo(stored);
            assertThat(found.each("/facets/b", "value"))
                    .isEqualTo(found.json().get("hits").findValuesAsString("b"))
                    .hasSize(10);
            List<String> prefixes = dice.list(200, 200, () -> dice.text("0123456789abcdef", 4, 4) + "*");
            assertThat(index.ranked(String.join(" ", prefixes), "match", "any")).hasSize(10);
            assertThat(index.delete("/documents?filter=d%3E%22f%22")
                            .json()
                            .get("deleted")
                            .asInt())
                    .isPositive();
        }
    }

    @Test
    void aDocumentOfAMillionDistinctNumbersFitsInHalfAGigabyte() throws IOException {
        String numbers = IntStream.range(0, 1_300_000).mapToObj(String::valueOf).collect(joining(","));
        try (StrandProcess strand = new StrandProcess(data, "-Xmx512m", EXITS)) {
            RemoteIndex index = new RemoteIndex(strand.client(), "/api/indexes/numbers");

            index.add("{\"id\":\"all\",\"numbers\":[" + numbers + "]}").expect(201);

            assertThat(index.ranked("1299999", "select", "id")).containsExactly("all");
            assertThat(index.search("", "facets", "numbers", "limit", 0).status())
                    .isIn(200, 507);
            index.delete("/documents/all").expect(204);
        }
    }

    private String batch(int firstId, int size) {
        return IntStream.range(firstId, firstId + size)
                .mapToObj(id -> "{\"id\":%d,\"a\":\"%s\",\"b\":\"%s\",\"c\":\"%s\",\"d\":\"%s\"}"
                        .formatted(id, uuid(), uuid(), uuid(), uuid()))
                .collect(joining("\n"));
    }

    private UUID uuid() {
        return new UUID(dice.nextLong(), dice.nextLong());
    }
}
