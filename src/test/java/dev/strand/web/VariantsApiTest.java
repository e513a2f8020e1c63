package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import dev.strand.testing.Reply;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsApiTest {

    private final Client client = TestServer.shared().client();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "|bluemoon|Blue Moon",
                "|wifi|wi-fi",
                "|usa|U.S.A.",
                "|jk rowling|J. K. Rowling",
                "|rocknroll|rock'n'roll",
                "|32gb|32 GB",
                "|2.5mm|2.5 mm",
                "|9780439023481|978-0-439-02348-1",
                "|978-0439023481|978 0 439 02348 1",
                "|1000|1,000",
                "|1250000|1,250,000",
                "|mens|men’s",
                "|r and b|R&B",
                "|parseInvoiceDate|parse_invoice_date",
                "|зеленый|зелёный",
                "russian|елки|ёлка",
                "|りんご|リンゴ",
                "|كتاب علي|کتاب علی",
                "|احمد|أحمد",
                "|2024|۲۰۲۴",
                "|图书馆|圖書館",
                "|학교|학교에서",
                "|학생을|학생들에게는",
                "english|sunflower|sun flower",
                "german|Krueger|Krüger",
                "german|Feuertuer|Feuertür",
                "danish|Aarhus|Århus"
            })
    void eachFindsTheOtherAfterItself(String language, String one, String other) {
        RemoteIndex index = index(language, one, other, "something else");

        assertThat(index.ranked(one, "match", "best")).containsExactly("1", "2");
        assertThat(index.ranked(other, "match", "best")).containsExactly("2", "1");
        for (String q : List.of(one, other)) {
            assertThat(index.search(q, "match", "best", "highlight", true)
                            .json()
                            .at("/hits/1/matches"))
                    .isNotEmpty();
        }
        index.delete("/documents/1");
        assertThat(index.found(one)).isEqualTo("2");
        assertThat(index.found("\"" + one + "\"")).isEqualTo(index.found(one, "typos", false));
    }

    /** A common word is looked up in another way than a rare one. */
    @ParameterizedTest
    @CsvSource({"wifi,wi-fi", "usa,U.S.A.", "32gb,32 GB", "1000000,'1,000,000'", "sunflower,sun flower"})
    void soDoesACommonWord(String joined, String spaced) {
        RemoteIndex index = client.index(Stream.of(joined, spaced)
                .flatMap(text -> Collections.nCopies(40, text).stream())
                .toArray());

        for (String q : List.of(joined, spaced)) {
            assertThat(index.search(q, "match", "best").json().get("total").asInt())
                    .isEqualTo(80);
            assertThat(index.search(q).json().get("total").asInt()).isEqualTo(40);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "|invoice|call parseInvoiceDate|call parse<mark>Invoice</mark>Date",
                "english|invoices|XMLInvoice|XML<mark>Invoice</mark>",
                "|40917|é KT40917|é KT<mark>40917</mark>",
                "|40917-b|88-KT40917-B|88-KT<mark>40917-B</mark>",
                "|libglib200|libglib2.0-0|<mark>libglib2.0-0</mark>",
                "|salt and vinegar|salt & vinegar|<mark>salt</mark> <mark>&amp;</mark> <mark>vinegar</mark>",
                "|👍|good 👍🏽!|good <mark>👍🏽</mark>!",
                "|❤|I ❤️ NY|I <mark>❤️</mark> NY",
                "|도서관|도서관은 조용하다|<mark>도서관</mark>은 조용하다",
                "|ender's|Ender|<mark>Ender</mark>",
                "german|helme|Fahrradhelm|Fahrrad<mark>helm</mark>",
                "french|l'homme|un homme|un <mark>homme</mark>",
                "french|lhomme|l’homme|<mark>l’homme</mark>",
                "italian|dell'arte|arte|<mark>arte</mark>",
                "spanish|informacion|informaciones|<mark>informaciones</mark>"
            })
    void marksJustWhatWasFound(String language, String q, String text, String marked) {
        for (String match : List.of("all", "best")) {
            Reply reply = index(language, text).search(q, "match", match, "highlight", true);

            assertThat(reply.json().at("/hits/0/highlights/content").asString()).isEqualTo(marked);
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "25|cable 2.5 mm",
                "25|cable-2.5",
                "25mm|cable 2.5mm",
                "2.5|cable 25 mm",
                "cable-2.5|cable 25",
                "2 5|25",
                "2500|2.500",
                "12|1-2 or 1/2 or 1, 2",
                "1012|pages 10-12",
                "KT40918|KT40917",
                "KX40917|KT40917",
                "88-KT409-C|88-KT409-B",
                "409|KT40917",
                "사|사과",
                "NOT 🍕|🍕",
                "🍕|🍍"
            })
    void isNeverTheSame(String q, String text) {
        assertThat(client.index(text).found(q, "match", "best")).isEmpty();
    }

    @Test
    void aWordIsLookedForInsideOthersOnlyIfNoneHasItWholeOrTheLanguageCompounds() {
        RemoteIndex index = client.index("Fahrradhelm", "Helm");
        assertThat(index.ranked("helm", "match", "best")).containsExactly("2");

        index.configure("{'language':'german'}");

        assertThat(index.ranked("helm", "match", "best")).containsExactly("2", "1");
    }

    @Test
    void aWordTypedWithoutItsAccentsHasTheSameStem() {
        assertThat(index("spanish", "información", "informaciones").found("informacion", "typos", false))
                .isEqualTo("1 2");
    }

    @Test
    void everyKeystrokeOfAKoreanWordFindsIt() {
        RemoteIndex index = client.index("도서관", "바다");
        for (String typed : List.of("ㄷ", "도", "돗", "도서", "도석", "도서ㄱ", "도서고", "도서과", "도서관")) {
            assertThat(index.found(typed, "match", "best", "prefix", true))
                    .as(typed)
                    .isEqualTo("1");
        }
        assertThat(index.suggest("도석")).containsExactly("도서관 1");
    }

    @Test
    void anEmojiBesideWordsRanksAndIsNotRequired() {
        assertThat(client.index("party 🎂", "party 🍕", "🍕").ranked("🍕 party", "match", "best"))
                .containsExactly("2", "1");
    }

    @Test
    void nothingButWordSearchKnowsOfThem() {
        RemoteIndex index = client.index(Json.object("t", "ёж"), Json.object("t", "еж"), "fuelPump 🚲 café");

        assertThat(index.found("", "filter", "t = еж") + index.found("еж", "mode", "substring"))
                .isEqualTo("22");
        assertThat(index.get("/terms", "order", "alphabetical").each("/terms", "term"))
                .containsExactly("cafe", "fuelpump", "еж", "ёж");
        assertThat(index.found("-еж", "match", "best")).isEqualTo("1 3");
    }

    private RemoteIndex index(String language, Object... documents) {
        RemoteIndex index = client.index(documents);
        if (language != null) {
            index.configure("{'language':'" + language + "'}").expect(200);
        }
        return index;
    }
}
