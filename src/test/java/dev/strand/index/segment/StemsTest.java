package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Language;
import dev.strand.analysis.Stemmer;
import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.index.Index;
import dev.strand.index.IndexSettings;
import dev.strand.index.Snapshot;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A segment keeps pairs of stems, and takes a stem's places from its forms. Neither may change what is found. */
class StemsTest {

    /** Stems of one form and of several. {@code mangée} and {@code été} have two each. */
    private static final List<String> WORDS = List.of(
            "le", "de", "mangée", "mange", "mangee", "et", "été", "chevaux", "cheval", "maison", "manger", "ete");

    /** More forms than a stem takes its places from. */
    private static final List<String> OF_ONE_STEM = Stream.of(
                    "", "e", "es", "a", "ai", "ais", "ait", "aient", "ant", "as", "er", "era", "erai", "erait", "ez")
            .map(ending -> "parl" + ending)
            .toList();

    @Duel
    void phrasesOfStemsAreWhereAScanFindsThem(Dice dice) {
        Stemmer stemmer = new Stemmer(Language.FRENCH);
        for (int round = 0; round < 12; round++) {
            List<String> words = new ArrayList<>(dice.list(3, WORDS.size(), () -> dice.pick(WORDS)));
            words.addAll(OF_ONE_STEM.subList(0, round % 3 == 0 ? OF_ONE_STEM.size() : round % 3));
            List<String> texts =
                    dice.list(1, 200, () -> String.join(" ", dice.list(1, 15, () -> dice.pickSkewed(words))));
            Snapshot snapshot = new Index(IndexSettings.DEFAULT.withLanguage(Language.FRENCH))
                    .update(empty -> empty.with(IntStream.range(0, texts.size())
                            .mapToObj(id -> Json.document("" + id, "content", texts.get(id)))
                            .toList()));
            List<List<List<Term>>> stems = texts.stream()
                    .map(text -> Word.split(text).stream().map(stemmer::terms).toList())
                    .toList();
            TermReader terms = snapshot.segments().get(0).segment().terms(snapshot.norms(0), null);
            for (int query = 0; query < 60; query++) {
                List<Term> phrase = dice.list(
                        1,
                        3,
                        () -> dice.pick(
                                stemmer.terms(Word.split(dice.pick(words)).get(0))));
                DocSet found = DocSet.none(texts.size());

                terms.postings(phrase, Deadline.NEVER).addTo(found);

                assertThat(found.first(texts.size()))
                        .as("%s", phrase)
                        .isEqualTo(IntStream.range(0, texts.size())
                                .filter(doc -> holds(stems.get(doc), phrase))
                                .toArray());
                int[] all = IntStream.range(0, texts.size()).toArray();
                boolean[] has =
                        terms.holdersAmong(all, List.of(phrase), Deadline.NEVER).get(0);
                assertThat(IntStream.of(all).filter(doc -> has[doc]).toArray()).isEqualTo(found.first(texts.size()));
            }
        }
    }

    private static boolean holds(List<List<Term>> text, List<Term> phrase) {
        return IntStream.rangeClosed(0, text.size() - phrase.size())
                .anyMatch(start -> IntStream.range(0, phrase.size())
                        .allMatch(word -> text.get(start + word).contains(phrase.get(word))));
    }
}
