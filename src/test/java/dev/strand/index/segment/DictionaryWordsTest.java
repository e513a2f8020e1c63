package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.strings.Keyword;
import dev.strand.testing.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The words that a dictionary finds in Chinese have no positions to count. */
class DictionaryWordsTest {

    @Test
    void eachOccurrenceCountsInEveryFieldAndIsTakenBackWithItsDocument() {
        Snapshot both = Snapshot.empty(IndexSettings.DEFAULT)
                .with(List.of(
                        Json.document("a", "title", "北京", "content", "北京欢迎北京，北京"),
                        Json.document("b", "content", "我爱北京")));
        Snapshot one = both.with(List.of(Json.document("b", "content", "上海")));

        assertThat(beijingIn(both))
                .extracting(Keyword::documents, Keyword::occurrences)
                .containsExactly(2, 5L);
        assertThat(beijingIn(one))
                .extracting(Keyword::documents, Keyword::occurrences)
                .containsExactly(1, 4L);
    }

    private static Keyword beijingIn(Snapshot snapshot) {
        return snapshot.words().get("北京".getBytes(StandardCharsets.UTF_8));
    }
}
