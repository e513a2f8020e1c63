package dev.strand.model;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.testing.Json;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordPiecesTest {

    private static final List<String> PIECES =
            List.of("[UNK]", "[CLS]", "[SEP]", "cafe", "play", "##ing", "##s", ",", "京", "$", "5");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            CAFÉS,playing          | [CLS] cafe ##s , play ##ing [SEP]
            play京都play            | [CLS] play 京 [UNK] play [SEP]
            pl\u00ADay\u00A0$5 playx | [CLS] play $ 5 [UNK] [SEP]
            5 5 5 5 5 5 playing 5  | [CLS] 5 5 5 5 5 5 [SEP]
            """)
    void cutsAsBertDoes(String text, String expected) throws IOException {
        Map<String, Integer> vocabulary = PIECES.stream().collect(Collectors.toMap(piece -> piece, PIECES::indexOf));
        WordPieces tokenizer = new WordPieces(Json.read(Json.write(Map.of(
                "model", Map.of("type", "WordPiece", "vocab", vocabulary), "normalizer", Map.of("lowercase", true)))));

        assertThat(Arrays.stream(tokenizer.encode(text, 8)).mapToObj(number -> PIECES.get((int) number)))
                .containsExactly(expected.split(" "));
    }

    /** DJL's tokenizer reports its use, and downloads a library. It must not come back with the model's files. */
    @Test
    void theTokenizerWithTelemetryIsAbsent() {
        assertThat(getClass().getResource("/ai/djl")).isNull();
    }
}
