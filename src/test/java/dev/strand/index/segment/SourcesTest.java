package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.List;
import java.util.stream.IntStream;

class SourcesTest {

    /** As JSON writes them, in its usual ways and its rare ones. */
    private static final List<String> PIECES = List.of(
            "a",
            "Z",
            "plain Words ",
            "LOUD",
            "\\n",
            "\\t",
            "\\r",
            "\\\"",
            "\\\\",
            "\\/",
            "\\b",
            "\\f",
            "\\u0001",
            "\\u0022",
            "\\u005c",
            "\\u0041",
            "\\u005Cn",
            "n",
            "É",
            "ß",
            "中",
            "＂",
            "＼",
            "\\ud83d\\ude00",
            "!",
            "]");

    @Duel
    void everyDocumentComesBackByteForByte(Dice dice) {
        List<Document> documents = IntStream.range(0, 1_500)
                .mapToObj(id -> Document.of(
                        "d" + id,
                        "{\"a\":\"%s\",\"n\":[%d,\"%s\"]}"
                                .formatted(dice.text(PIECES, 0, 30), id, dice.text(PIECES, 0, 4))))
                .toList();

        Segment segment = Segment.of(documents, IndexSettings.DEFAULT, Allowance.UNLIMITED);
        segment.fetch(IntStream.range(0, documents.size()).toArray());

        assertThat(IntStream.range(0, documents.size())
                        .mapToObj(doc -> segment.document(doc).json()))
                .containsExactlyElementsOf(
                        documents.stream().map(Document::json).toList());
    }
}
