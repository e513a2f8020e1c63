package dev.strand.index.segment;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.strings.NarrowInts;
import dev.strand.testing.Dice;
import dev.strand.testing.Duel;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The twin is a map of every document's frequency. */
class ChampionsTest {

    private static final float ROUNDING = 1.01f;

    private record Term(int firstPosting, int[] docs, float[] frequencies) {

        int endPosting() {
            return firstPosting + docs.length;
        }
    }

    @Duel
    void eachTierHasTheStrongestThatAreLeftAndKnowsTheCeilingOfTheRest(Dice dice) {
        int[] postings = {0};
        List<Term> terms = dice.list(60, 60, () -> {
            Term term = term(postings[0], dice);
            postings[0] = term.endPosting();
            return term;
        });
        int[] entries = new int[Champions.entriesFor(postings[0])];
        terms.forEach(
                term -> Champions.write(term.docs, term.frequencies, term.firstPosting, term.endPosting(), entries));
        NarrowInts all = new NarrowInts(entries, entries.length);

        for (Term term : terms) {
            Map<Integer, Float> left = new HashMap<>();
            IntStream.range(0, term.docs.length).forEach(i -> left.put(term.docs[i], term.frequencies[i]));
            Champions tier = Champions.of(all, term.firstPosting, term.endPosting(), 1);
            for (; tier.size() > 0; tier = tier.rest()) {
                assertThat(tier.docs()).hasSize(tier.size()).isSorted();
                List<Float> taken =
                        Arrays.stream(tier.docs()).mapToObj(left::remove).toList();
                float strongestLeft = Collections.max(left.values());
                assertThat(taken).allMatch(frequency -> frequency >= strongestLeft);
                assertThat(tier.ceilingOfRest()).isBetween(strongestLeft, strongestLeft * ROUNDING);
            }
            assertThat(term.docs.length - left.size()).isGreaterThan(term.docs.length / 8 - 24);
        }
    }

    private static Term term(int firstPosting, Dice dice) {
        int[] docs = dice.ints(dice.nextInt(1, dice.pick(List.of(20, 300, 5_000))), 0, 200_000)
                .sorted()
                .distinct()
                .toArray();
        int kinds = dice.pick(List.of(1, 4, 10_000));
        float[] frequencies = new float[docs.length];
        for (int i = 0; i < docs.length; i++) {
            frequencies[i] = 4f * (1 + dice.nextInt(kinds)) / kinds;
        }
        return new Term(firstPosting, docs, frequencies);
    }
}
