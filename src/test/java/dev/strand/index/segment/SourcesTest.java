package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Folding;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.testing.Json;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SourcesTest {

    private static final List<String> VALUES = List.of("disk", "Disk", "full", "a\\nb", "a\\\"b", "café", "CAFÉ", "ok");

    @Test
    void documentsOfFewShapesComeBackAsTheyWereSent() {
        Random random = new Random(1);
        List<Document> documents = IntStream.range(0, 2_000)
                .mapToObj(id -> Document.of(
                        String.valueOf(id),
                        "{\"id\":\"%d\",\"source\":\"%s\",\"seen\":%b,\"message\":\"%s\"}"
                                .formatted(
                                        id,
                                        VALUES.get(random.nextInt(VALUES.size())),
                                        random.nextBoolean(),
                                        VALUES.get(random.nextInt(VALUES.size())))))
                .toList();

        Segment segment = Segment.of(documents, IndexSettings.DEFAULT, Allowance.UNLIMITED);

        for (int doc = 0; doc < documents.size(); doc++) {
            assertThat(segment.document(doc).utf8())
                    .isEqualTo(documents.get(doc).utf8());
        }
    }

    @Test
    void equalEditsAreKeptOnce() {
        assertThat(sourcesOfLines(100).edits()).isEqualTo(sourcesOfLines(1).edits());
    }

    @Test
    void aCharacterThatFoldsToOneByteTakesTwoBytesOfEdits() {
        assertThat(editsFor("北京，上海，天津，重庆") - editsFor("北京，上海,天津,重庆")).isEqualTo(2 * 2);
    }

    @Test
    void documentsComeBackAfterTheirNamesHaveFilledTheSharedPieces() {
        List<Document> documents = IntStream.range(0, 1_000)
                .mapToObj(id -> Json.document("" + id, "name".repeat(15) + id, "café " + (id < 900 ? "" : "北京，上海")))
                .toList();

        Segment segment = Segment.of(documents, IndexSettings.DEFAULT, Allowance.UNLIMITED);

        for (int doc = 0; doc < documents.size(); doc++) {
            assertThat(segment.document(doc).json())
                    .isEqualTo(documents.get(doc).json());
        }
    }

    private static int editsFor(String value) {
        SourcesBuilder builder = new SourcesBuilder();
        builder.startDocument(utf8("a"), utf8("{\"t\":\"" + value + "\"}"), 0);
        builder.addValue("{\"t\":\"".length(), Folding.fold(value).bytes(), 0);
        builder.endDocument();
        return builder.build().edits().length;
    }

    private static Sources sourcesOfLines(int count) {
        SourcesBuilder builder = new SourcesBuilder();
        for (int line = 0, textStart = 0; line < count; line++) {
            String id = String.valueOf(100 + line);
            String message = "disk " + id + " is full";
            String json = "{\"id\":\"" + id + "\",\"message\":\"" + message + "\"}";
            builder.startDocument(utf8(id), utf8(json), textStart);
            builder.addValue(json.indexOf(message), utf8(message), textStart);
            builder.endDocument();
            textStart += message.length() + 1;
        }
        return builder.build();
    }

    private static byte[] utf8(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
