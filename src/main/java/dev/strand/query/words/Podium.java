package dev.strand.query.words;

import dev.strand.index.SegmentHit;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Puts the best of some matches in order: by score, then by {@link Preferences}, and then by age.
 *
 * @param margin what all the preferences together add to a score. With zero they only decide ties.
 */
record Podium(Survey survey, float margin, Supplier<Preferences> preferences) {

    private static final int FIRST_BATCH = 2;

    /** What becomes of hits with equal scores. */
    enum Ties {
        /** They are put in order, and the page ends where it was asked to. */
        DECIDED,
        /** The same, but it goes on through all that score as its last hit does. */
        ALL_LISTED,
        /** Only the scores are wanted. */
        UNDECIDED
    }

    /** A match with all that orders it. */
    private record Contender(long entry, long age, float score, int preferences) {}

    private static final Comparator<Contender> BEST_FIRST = (a, b) -> a.score != b.score
            ? Float.compare(b.score, a.score)
            : a.preferences != b.preferences ? b.preferences - a.preferences : Long.compare(a.age, b.age);

    /** Takes the clauses weightiest first, and what is added to every score. Takes the matches apart as it goes. */
    List<SegmentHit> best(List<Clause> clauses, Found found, float base, int k, Ties ties) {
        if (clauses.isEmpty() && base == 0 && preferences.get().size() == 0) {
            return found.matches().oldest(0, ties == Ties.ALL_LISTED ? Integer.MAX_VALUE : k);
        }
        TopScores top =
                new TopScores(survey.snapshot(), k, margin, survey.bounds().allowance());
        Crowds crowds = new Crowds(ties == Ties.DECIDED ? k : Integer.MAX_VALUE, preferences, survey.deadline());
        Bar bar = new Bar.Rising(top, base, clauses.size());
        if (FrugalRanker.suits(clauses)) {
            new FrugalRanker(clauses, found, bar, crowds, survey).collect();
        } else {
            Ranker.collect(clauses, found, bar, crowds, survey);
        }
        long[] entries = top.entries();
        List<SegmentHit> hits = new ArrayList<>(Math.min(k, entries.length));
        if (margin == 0 && (ties == Ties.UNDECIDED || !hasTies(entries))) {
            for (int i = entries.length - 1; i >= 0; i--) {
                hits.add(top.hit(entries[i], TopScores.score(entries[i])));
            }
            return hits;
        }
        for (Contender hit : decide(top, entries, k, ties)) {
            hits.add(top.hit(hit.entry, hit.score));
        }
        return hits;
    }

    /** Reads the preferences of the best, in growing batches, until none of the rest could pass the k-th. */
    private List<Contender> decide(TopScores top, long[] entries, int k, Ties ties) {
        boolean withTies = ties == Ties.ALL_LISTED;
        List<Contender> best = new ArrayList<>(Math.min(entries.length, k + FIRST_BATCH));
        for (int end = entries.length, batch = k + FIRST_BATCH; end > 0; end -= batch, batch *= 4) {
            if (best.size() >= k
                    && !withTies
                    && BEST_FIRST.compare(atBest(top, entries[end - 1]), best.get(k - 1)) > 0) {
                break;
            }
            survey.bounds().allowance().take(withTies ? 64L * Math.min(end, batch) : 0);
            addBatch(top, entries, Math.max(0, end - batch), end, best);
            best.sort(BEST_FIRST);
            int kept = Math.min(k, best.size());
            while (withTies && kept < best.size() && best.get(kept).score == best.get(kept - 1).score) {
                kept++;
            }
            best.subList(kept, best.size()).clear();
        }
        return best;
    }

    /** The best that this entry or a later one could turn out. With a margin, a later one may round to its score. */
    private Contender atBest(TopScores top, long entry) {
        return new Contender(
                entry,
                margin > 0 ? -1 : top.age(entry),
                TopScores.score(entry) + margin,
                preferences.get().size());
    }

    private void addBatch(TopScores top, long[] entries, int from, int to, List<Contender> best) {
        // Each is the place above the index, so that they sort into the order of the segments.
        long[] undecided = new long[to - from];
        int count = 0;
        for (int i = to - 1; i >= from; i--) {
            if ((margin > 0 || isTied(entries, i)) && preferences.get().size() > 0) {
                undecided[count++] = ((long) TopScores.place(entries[i]) << Integer.SIZE) | i;
            } else {
                best.add(new Contender(entries[i], top.age(entries[i]), TopScores.score(entries[i]), 0));
            }
        }
        Arrays.sort(undecided, 0, count);
        for (int start = 0, end; start < count; start = end) {
            int segment = top.segment(entries[(int) undecided[start]]);
            int[] docs = new int[count - start];
            for (end = start; end < count && top.segment(entries[(int) undecided[end]]) == segment; end++) {
                docs[end - start] = top.doc(entries[(int) undecided[end]]);
            }
            int[] met = preferences.get().metBy(segment, Arrays.copyOf(docs, end - start));
            for (int i = 0; i < met.length; i++) {
                long entry = entries[(int) undecided[start + i]];
                float bonus = margin * ((float) met[i] / preferences.get().size());
                best.add(new Contender(entry, top.age(entry), TopScores.score(entry) + bonus, met[i]));
            }
        }
    }

    private static boolean hasTies(long[] entries) {
        for (int i = 1; i < entries.length; i++) {
            if (isTied(entries, i)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isTied(long[] entries, int i) {
        float score = TopScores.score(entries[i]);
        return (i > 0 && TopScores.score(entries[i - 1]) == score)
                || (i + 1 < entries.length && TopScores.score(entries[i + 1]) == score);
    }
}
