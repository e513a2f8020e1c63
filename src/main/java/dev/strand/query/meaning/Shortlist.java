package dev.strand.query.meaning;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The documents that get a blended score: the nearest, and the best word matches. Any other word match comes after
 * them.
 *
 * @param <K> what a document is known by
 * @param depth how many of the nearest it has at most
 */
@Internal
public record Shortlist<K>(int depth, List<Candidate<K>> near, List<Candidate<K>> byWords) {

    /** Of the ten highest cosines in 100,000, 96% were among so many, and 98% among 500. */
    public static final int USUAL_DEPTH = 300;

    /** One more is listed, to tell which of them tie with some that are not. */
    static final int BY_WORDS = 200;

    /** Every blended score is above this, and every other below. */
    static final float LEAST_SCORE = 1f / 128;

    /**
     * One document with all that its score rests on.
     *
     * @param isMatch whether its words make it a hit
     * @param isNamed whether the query is its heading, or a number that it has
     */
    public record Candidate<K>(
            K key, long age, int distance, float cosine, float wordScore, boolean isMatch, boolean isNamed) {

        <T> Candidate<T> knownBy(T other) {
            return new Candidate<>(other, age, distance, cosine, wordScore, isMatch, isNamed);
        }
    }

    public <T> Shortlist<T> knownBy(Function<K, T> key) {
        Function<List<Candidate<K>>, List<Candidate<T>>> all = some ->
                some.stream().map(each -> each.knownBy(key.apply(each.key))).toList();
        return new Shortlist<>(depth, all.apply(near), all.apply(byWords));
    }

    /** What one snapshot with the documents of both would have listed. */
    public Shortlist<K> plus(Shortlist<K> other) {
        return new Shortlist<>(
                depth,
                first(
                        near,
                        other.near,
                        Comparator.<Candidate<K>>comparingInt(Candidate::distance)
                                .thenComparingLong(Candidate::age),
                        depth),
                first(byWords, other.byWords, Comparator.comparingDouble(each -> -each.wordScore), BY_WORDS + 1));
    }

    /** The score of each that is a hit. One that the query names passes all others, and goes by its words. */
    public Map<K, Float> verdict(Meaning meaning) {
        float tied = byWords.size() > BY_WORDS ? byWords.get(BY_WORDS).wordScore : -1;
        List<Candidate<K>> hits = new ArrayList<>(near);
        hits.removeIf(each -> !each.isMatch && each.cosine <= meaning.floor());
        byWords.stream().filter(each -> each.wordScore > tied).forEach(hits::add);
        float best = Math.max(tied, Float.MIN_NORMAL);
        for (Candidate<K> each : hits) {
            best = Math.max(best, each.wordScore);
        }
        // The cosines of a search that has no floor may be negative, and scores cannot.
        float least = Math.min(0, Math.max(-1, meaning.floor()));
        Map<K, Float> scores = new HashMap<>(2 * hits.size());
        for (Candidate<K> each : hits) {
            float blend = meaning.ratio() * Math.max(0, each.cosine - least) / (1 - least)
                    + (1 - meaning.ratio()) * each.wordScore / best;
            scores.put(
                    each.key,
                    each.isNamed ? 1 + each.wordScore / best + blend / 8 : LEAST_SCORE + (1 - LEAST_SCORE) * blend);
        }
        return scores;
    }

    private static <T> List<T> first(List<T> some, List<T> more, Comparator<T> order, int count) {
        return Stream.concat(some.stream(), more.stream())
                .sorted(order)
                .limit(count)
                .toList();
    }
}
