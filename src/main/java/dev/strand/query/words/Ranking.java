package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.query.words.Interpretation.Tier;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Orders matches: by tier, then by score, then by {@link Preferences}, and then by age.
 *
 * <p>A tier's scores start above all that the next can reach, so scores alone tell the order to whoever merges hits.
 */
final class Ranking {

    /** In a best match the preferences also score, up to this share of the most that the words can. */
    private static final float PREFERENCES = 0.05f;

    /** Keeps two tiers apart whatever the rounding. */
    private static final float HEADROOM = 1.01f;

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

    private final Survey survey;
    private final Interpretation interpretation;
    private final Paraphrases paraphrases;
    private final boolean wantsBest;
    private final float margin;
    private @Nullable Scoring scoring;
    private @Nullable Preferences preferences;

    Ranking(Survey survey, Interpretation interpretation, Paraphrases paraphrases, boolean wantsBest) {
        this.survey = survey;
        this.interpretation = interpretation;
        this.paraphrases = paraphrases;
        this.wantsBest = wantsBest;
        this.margin =
                wantsBest && preferences().size() > 0 ? PREFERENCES * scoring().wordsWeight() : 0;
    }

    /** Made when first needed, which is never if nothing matches. */
    Scoring scoring() {
        if (scoring == null) {
            scoring = new Scoring(survey, interpretation, paraphrases, wantsBest);
        }
        return scoring;
    }

    /** Made when first needed, which for most searches is never. */
    Preferences preferences() {
        if (preferences == null) {
            preferences = new Preferences(
                    survey, interpretation.expander(), paraphrases.all().get(0), wantsBest);
        }
        return preferences;
    }

    /** Takes the matches apart as it goes. */
    List<SegmentHit> page(Matches matches, int offset, int limit, Ties ties) {
        List<Tier> tiers = interpretation.tiers();
        if (tiers.size() == 1 && offset == 0 && limit > 0) {
            return best(matches, tiers.get(0), 0, limit, ties);
        }
        List<SegmentHit> hits = new ArrayList<>();
        int toSkip = offset;
        for (int i = 0; i < tiers.size() && hits.size() < limit; i++) {
            int below = tiers.size() - 1 - i;
            Matches own = matches;
            int count = Integer.MAX_VALUE;
            if (below > 0) {
                own = matches.copy();
                own.retainAll(tiers.get(i).found().matches());
                matches.removeAll(own);
                count = own.total();
            }
            if (toSkip < count) {
                float base = below == 0 ? 0 : below * stride();
                List<SegmentHit> best =
                        best(own, tiers.get(i), base, Math.min(count, toSkip + limit - hits.size()), ties);
                hits.addAll(best.subList(Math.min(toSkip, best.size()), best.size()));
            }
            toSkip = Math.max(0, toSkip - count);
        }
        return hits;
    }

    Relevance relevance() {
        int missing = interpretation.missingWords();
        return new Relevance(
                interpretation.tiers().stream().map(Tier::leniency).toList(),
                stride(),
                missing == 0 ? 1 : 1 - (float) missing / interpretation.chunks().size());
    }

    private float stride() {
        return (scoring().ceiling() + margin) * HEADROOM;
    }

    private List<SegmentHit> best(Matches matches, Tier tier, float base, int k, Ties ties) {
        List<Clause> clauses = scoring().clauses(tier.leniency());
        if (clauses.isEmpty() && base == 0 && preferences().size() == 0) {
            return matches.oldest(0, ties == Ties.ALL_LISTED ? Integer.MAX_VALUE : k);
        }
        TopScores top =
                new TopScores(survey.snapshot(), k, margin, survey.bounds().allowance());
        Crowds crowds = new Crowds(ties == Ties.DECIDED ? k : Integer.MAX_VALUE, this::preferences, survey.deadline());
        Found found = new Found(tier.found().step(), matches);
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
        List<Contender> best = new ArrayList<>();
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
                preferences().size());
    }

    private void addBatch(TopScores top, long[] entries, int from, int to, List<Contender> best) {
        // Each is the place above the index, so that they sort into the order of the segments.
        long[] undecided = new long[to - from];
        int count = 0;
        for (int i = from; i < to; i++) {
            if ((margin > 0 || isTied(entries, i)) && preferences().size() > 0) {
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
            int[] met = preferences().metBy(segment, Arrays.copyOf(docs, end - start));
            for (int i = 0; i < met.length; i++) {
                long entry = entries[(int) undecided[start + i]];
                float bonus = margin * ((float) met[i] / preferences().size());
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
