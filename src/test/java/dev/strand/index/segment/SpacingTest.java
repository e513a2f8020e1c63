package dev.strand.index.segment;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.analysis.Term;
import dev.strand.analysis.Word;
import dev.strand.document.Document;
import dev.strand.index.IndexSettings;
import dev.strand.problem.Allowance;
import dev.strand.problem.Deadline;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import dev.strand.testing.Json;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Words of very few letters, so that nearly any two spell a third. The twin reads each document's list of words. */
class SpacingTest {

    private final List<List<String>> texts = new ArrayList<>();

    @Duel
    void findsEveryOtherWayThatDocumentsCutSomeLetters(Dice dice) {
        TermReader terms = reader(fill(dice, () -> dice.text("aabc", 1, 4)), false);
        for (int round = 0; round < 200; round++) {
            String letters = dice.text("aabc", 1, 9);
            List<Segmentations.Candidate> candidates = new ArrayList<>();
            for (int from = 0; from < letters.length(); from++) {
                for (int to = from + 1; to <= letters.length(); to++) {
                    candidates.add(new Segmentations.Candidate(from, to, Term.of(letters.substring(from, to))));
                }
            }
            int[] typed = IntStream.rangeClosed(1, letters.length())
                    .filter(end -> end == letters.length() || dice.nextBoolean())
                    .toArray();
            Map<String, Set<Integer>> others = cutsOf(letters);
            others.remove(Arrays.toString(typed));
            Map<String, Set<Integer>> found = new HashMap<>();

            terms.forEachSegmentation(
                    typed,
                    candidates,
                    Deadline.NEVER,
                    (ends, postings) -> assertThat(found.put(Arrays.toString(ends), docs(postings)))
                            .isNull());

            assertThat(found).as(letters).isEqualTo(others);
        }
    }

    @Duel
    void aPhraseIsFoundWhetherOrNotItsWordsSpellAnother(Dice dice) {
        TermReader terms = reader(fill(dice, () -> dice.text("aabc", 1, 4)), false);
        for (int round = 0; round < 400; round++) {
            List<String> phrase = dice.list(1, 3, () -> dice.text("aabc", 1, 3));
            List<Term> wanted = phrase.stream().map(Term::of).toList();
            int[] some = dice.ints(dice.nextInt(1, 60), 0, texts.size())
                    .distinct()
                    .sorted()
                    .toArray();
            Set<Integer> expected = docsWhere(words -> Collections.indexOfSubList(words, phrase) >= 0);

            assertThat(docs(terms.postings(wanted, Deadline.NEVER)))
                    .as("%s", phrase)
                    .isEqualTo(expected);
            boolean[] has =
                    terms.holdersAmong(some, List.of(wanted), Deadline.NEVER).get(0);
            assertThat(IntStream.range(0, some.length).filter(i -> has[i]).mapToObj(i -> some[i]))
                    .containsExactlyElementsOf(Arrays.stream(some)
                            .boxed()
                            .filter(expected::contains)
                            .toList());
        }
    }

    @Duel
    void innerWordsAreTheSameWithAndWithoutTheSuffixArray(Dice dice) {
        Segment segment = fill(dice, () -> dice.text("abcdяё", 1, 9) + dice.pick(List.of("", "", "京", "—", "++")));
        for (TermReader terms : List.of(reader(segment, false), reader(segment, true))) {
            for (int round = 0; round < 200; round++) {
                String inner = dice.text("abcdяё", 3, 6);
                assertThat(docs(terms.postings(List.of(Term.inside(inner)), Deadline.NEVER)))
                        .as(inner)
                        .isEqualTo(docsWhere(words -> words.stream().anyMatch(word -> word.contains(inner))));
            }
        }
    }

    private Segment fill(Dice dice, Supplier<String> word) {
        List<Document> documents = new ArrayList<>();
        for (int doc = 0; doc < 700; doc++) {
            String text = String.join(dice.pick(List.of(" ", "-")), dice.list(0, 8, word));
            texts.add(Word.split(text).stream().map(Word::text).toList());
            documents.add(Json.document(String.valueOf(doc), "text", text));
        }
        return Segment.of(documents, IndexSettings.DEFAULT, Allowance.UNLIMITED);
    }

    private static TermReader reader(Segment segment, boolean sealed) {
        return segment.terms(
                segment.norms(SegmentField::totals, false), null, sealed ? segment.buildSubstringIndex() : null);
    }

    private Map<String, Set<Integer>> cutsOf(String letters) {
        Map<String, Set<Integer>> cuts = new HashMap<>();
        for (int doc = 0; doc < texts.size(); doc++) {
            for (int start = 0; start < texts.get(doc).size(); start++) {
                String joined = "";
                List<Integer> ends = new ArrayList<>();
                for (String word : texts.get(doc).subList(start, texts.get(doc).size())) {
                    joined += word;
                    ends.add(joined.getBytes(UTF_8).length);
                    if (joined.equals(letters)) {
                        cuts.computeIfAbsent(ends.toString(), unused -> new TreeSet<>())
                                .add(doc);
                    }
                }
            }
        }
        return cuts;
    }

    private Set<Integer> docsWhere(Predicate<List<String>> test) {
        return new TreeSet<>(IntStream.range(0, texts.size())
                .filter(doc -> test.test(texts.get(doc)))
                .boxed()
                .toList());
    }

    private Set<Integer> docs(Postings postings) {
        DocSet docs = DocSet.none(texts.size());
        postings.addTo(docs);
        return new TreeSet<>(
                Arrays.stream(docs.first(Integer.MAX_VALUE)).boxed().toList());
    }
}
