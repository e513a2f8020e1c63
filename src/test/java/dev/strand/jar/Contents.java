package dev.strand.jar;

import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import tools.jackson.databind.JsonNode;

/** The exported documents of an index that {@link Writer}s have filled. */
record Contents(List<JsonNode> documents) {

    /** Exports the index, and asserts that all three kinds of search agree with the export. */
    static Contents checked(RemoteIndex index) {
        List<JsonNode> documents = index.export().lines().map(Json::read).toList();
        long withWord = count(documents, " abc ");
        assertThat(index.search("abc", "limit", 0).json().get("total").asLong()).isEqualTo(withWord);
        assertThat(index.search("b cd", "mode", "substring").json().get("total").asLong())
                .isEqualTo(count(documents, "b cd"));
        assertThat(index.suggest("abc", "limit", 50).contains("abc " + withWord))
                .isEqualTo(withWord > 0);
        return new Contents(documents);
    }

    static void awaitRest(RemoteIndex index) {
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !index.get("").json().get("optimizing").asBoolean());
    }

    Map<String, List<JsonNode>> byGroup() {
        return documents.stream()
                .collect(groupingBy(document -> document.get("group").asString()));
    }

    private static long count(List<JsonNode> documents, String part) {
        return documents.stream()
                .filter(document -> document.get("content").asString().contains(part))
                .count();
    }
}
