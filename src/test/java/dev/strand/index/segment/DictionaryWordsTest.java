package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.DictionaryWords;
import dev.strand.analysis.Folding;
import dev.strand.analysis.Term;
import dev.strand.document.Document;
import dev.strand.index.Churn;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.problem.Deadline;
import dev.strand.strings.Keyword;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The words that a dictionary finds in Chinese are counted apart from the terms. */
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

    /** The twin cuts each live document again. */
    @Duel
    void theCountsAreThoseOfTheLiveDocuments(Dice dice) {
        List<String> pieces = List.of("北京", "欢迎", "你", "上海", "大学", "生", "，", " ");
        Churn churn = new Churn(
                dice, 60, id -> Json.document(id, "a", dice.text(pieces, 0, 6), "b", dice.text(pieces, 0, 6)));
        for (int round = 0; round < 40; round++) {
            churn.step();
            List<List<String>> cut = churn.twin().documents().stream()
                    .map(DictionaryWordsTest::wordsOf)
                    .toList();
            List<String> all = cut.stream().flatMap(List::stream).toList();

            assertThat(churn.snapshot().words().byKey(0))
                    .toIterable()
                    .map(word -> word.text() + word.documents() + "/" + word.occurrences())
                    .containsExactlyInAnyOrderElementsOf(all.stream()
                            .distinct()
                            .map(word -> word
                                    + cut.stream()
                                            .filter(words -> words.contains(word))
                                            .count()
                                    + "/"
                                    + Collections.frequency(all, word))
                            .toList());
        }
    }

    /** Folding splits the Thai vowel in two. */
    @Test
    void aWordKeepsItsSpelling() {
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT).with(List.of(Json.document("a", "t", "北京 น้ำ")));

        assertThat(snapshot.words().byKey(0)).toIterable().map(Keyword::text).containsExactly("น้ำ", "北京");
    }

    @Test
    void aReaderOfTermsFindsThemByTheirCharacters() {
        Snapshot snapshot = Snapshot.empty(IndexSettings.DEFAULT)
                .with(List.of(
                        Json.document("a", "t", "北京 fox"),
                        Json.document("b", "t", "北方，北京"),
                        Json.document("c", "t", "北，京")));
        TermReader terms = snapshot.segments().get(0).segment().terms(snapshot.norms(0), null);
        byte[] north = "北".getBytes(StandardCharsets.UTF_8);
        List<String> visited = new ArrayList<>();
        PostingsUnion union = terms.newUnion();

        terms.forEachStarting(
                north,
                (word, postings) -> visited.add(new String(terms.key(word), StandardCharsets.UTF_8) + postings.size()));
        terms.addStarting("北方".getBytes(StandardCharsets.UTF_8), union);

        assertThat(visited).containsExactly("北3", "北京2", "北方1");
        assertThat(union.finish().size()).isEqualTo(1);
        assertThat(terms.anyStarting(north).size()).isEqualTo(3);
        assertThat(terms.postings(List.of(Term.of("北京")), Deadline.NEVER).size())
                .isEqualTo(2);
    }

    private static List<String> wordsOf(Document document) {
        List<String> words = new ArrayList<>();
        Json.values(document.json()).stream()
                .flatMap(value -> Stream.of(value.text().split("[^\\p{IsHan}]+")))
                .filter(run -> !run.isEmpty())
                .map(Folding::fold)
                .forEach(run -> new DictionaryWords()
                        .split(run.bytes(), 0, run.bytes().length, (from, to) -> words.add(run.text(from, to))));
        return words;
    }

    private static Keyword beijingIn(Snapshot snapshot) {
        return snapshot.words().get("北京".getBytes(StandardCharsets.UTF_8));
    }
}
