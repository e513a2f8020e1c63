package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.analysis.Language;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class QueryLanguageApiTest {

    private final Client client = TestServer.shared().client();

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '~',
            value = {
                "warning: toner|3",
                "toner (low|3",
                "toner low)|3",
                "toner \"low|3",
                "OR|3",
                "toner AND|3",
                "NOT|3",
                "- toner|3",
                "--toner|3",
                "f(x)|3",
                "(f(x) OR coat)|1 3",
                "-red|3",
                "fox OR toner -coat|2 3",
                "title:(fox OR hen) -title:hen|1",
                "title: fox|",
                "nope:fox|",
                "fox-coat|",
                "ann@example.org|2",
                "http://example.org|",
                "()|",
                "*|",
                "red AND NOT(coat)|2"
            })
    void punctuationIsSyntaxOnlyWhereItParses(String q, String ids) {
        RemoteIndex index = client.index(
                Json.object("title", "fox", "content", "red coat"),
                Json.object("title", "hen", "content", "red fox, by ann@example.org"),
                "warning: toner low, and f(x) or not");
        assertThat(index.found(q, "typos", false)).isEqualTo(ids == null ? "" : ids);
    }

    @Test
    void nestingHasALimit() {
        RemoteIndex index = client.index("oak");
        index.search("(".repeat(33) + "oak" + ")".repeat(33)).expectProblem(400, "limit_exceeded", "nesting");
        index.search("", "filter", "NOT ".repeat(33) + "a EXISTS").expectProblem(400, "limit_exceeded", "nesting");
    }

    @Test
    void aPrefixHasNoCapAndItsExactWordComesFirst() {
        Object[] documents = IntStream.rangeClosed(0, 2_000)
                .mapToObj(n -> n < 2_000
                        ? Json.object("title", "car" + n)
                        : Json.object("content", "car " + "filler ".repeat(99)))
                .toArray();
        RemoteIndex index = client.index(documents);
        assertThat(index.search("car", "prefix", true).json().get("total").asInt())
                .isEqualTo(2_001);
        assertThat(index.ranked("car*").get(0)).isEqualTo("2001");
        assertThat(index.search("car*", "fields", "title").json().get("total").asInt())
                .isEqualTo(2_000);
    }

    @Test
    void aVeryBroadPrefixStillFindsAllAndPutsItsExactWordFirst() {
        RemoteIndex index = client.index("cat ".repeat(60_000), "dog", "a long way to ca", "cab");
        assertThat(index.ranked("ca*")).containsExactly("3", "1", "4");
    }

    @Test
    void typosAreMendedOnlyWhereTheManualSays() {
        RemoteIndex index =
                client.index("accommodate the form", "from a cat", "code x7732", Json.object("title", "farm"));
        assertThat(index.search("fomr").each("/corrections", "to")).containsExactly("form");
        assertThat(index.search("frrm").each("/corrections", "to")).containsExactlyInAnyOrder("farm", "form", "from");
        assertThat(index.found("acomodate") + index.found("fomr", "prefix", true))
                .isEqualTo("11");
        for (String unmended : List.of("cta", "fmor", "x7733", "\"fomr\"", "content:farm")) {
            assertThat(index.found(unmended)).as(unmended).isEmpty();
        }
        assertThat(index.found("the -fomr") + index.found("the-fomr")).isEqualTo("11");
        assertThat(index.search("accommodat", "prefix", true).each("/corrections", "to"))
                .isEmpty();
    }

    @Test
    void aLanguageStemsAndSetsStopWordsAside() {
        RemoteIndex index = client.index("running shoes", "the who", "she runs the shop");
        index.configure("{'language':'english'}").expect(200);
        assertThat(index.found("the run")).isEqualTo("1 3");
        assertThat(index.found("the who") + index.found("\"run the shops\"") + index.found("run -the"))
                .isEqualTo("231");
        assertThat(index.found("runni", "prefix", true) + index.found("shoos")).isEqualTo("11");
        assertThat(index.suggest("ru")).containsExactly("running 1", "runs 1");
        index.configure("{'language':'klingon'}").expectProblem(400, "invalid_parameter", "language", "german");
        assertThat(index.configure("{'language':null}")
                        .json()
                        .at("/settings/language")
                        .isNull())
                .isTrue();
        assertThat(index.found("run", "typos", false)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({
        "french,mangées,le manger",
        "french,mangées,mangees",
        "german,Häuser,das Haus",
        "spanish,canciones,la canción",
        "russian,книгами,и книга",
        "turkish,kitaplar,ve kitap",
        "greek,άνθρωποι,και άνθρωπος"
    })
    void stemsSurviveFolding(String language, String written, String q) {
        RemoteIndex index = client.index(written);
        index.configure("{'language':'" + language + "'}");
        assertThat(index.found(q, "typos", false)).isEqualTo("1");
    }

    @Test
    void everyLanguageWorks() {
        RemoteIndex index = client.index("zebras a ß 京都");
        for (Language language : Language.values()) {
            index.configure("{'language':'" + language + "'}").expect(200);
            assertThat(index.found("zebras 京都")).as("%s", language).isEqualTo("1");
        }
    }

    @Test
    void synonymsWorkBothWaysAndOverSeveralWords() {
        RemoteIndex index = client.index("NYC flats", "flats in New York", "york is new", "televisions", "电脑", "计算机");
        index.configure("{'language':'english','synonyms':[['nyc','new york'],['tv','television'],['电脑','计算机']]}");
        assertThat(index.found("nyc flat")).isEqualTo("1 2");
        assertThat(index.found("new york")).isEqualTo("1 2 3");
        assertThat(index.found("flats -nyc") + index.found("tv")).isEqualTo("4");
        assertThat(index.found("电脑") + "/" + index.found("计算机", "syntax", "plain"))
                .isEqualTo("5 6/5 6");
        index.configure("{'synonyms':[['a','?']]}").expectProblem(400, "invalid_parameter", "synonyms");
    }

    @Test
    void aWholeTitleComesFirst() {
        RemoteIndex index = client.index(
                Json.object("title", "Sea stories of the old man", "content", "old man sea ".repeat(5)),
                Json.object("title", "The Old Man of the Sea", "content", "a tale"));
        assertThat(index.ranked("the old man of the sea")).containsExactly("2", "1");
    }
}
