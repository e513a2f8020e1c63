package dev.strand.query.words;

import dev.strand.index.Matches;
import dev.strand.index.segment.Postings;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Ranker} for clauses of which some are {@link Clause#isSummed summed}, as an unfinished word is. Adding up
 * takes far longer than all else, so it is done first for some favourites, which set the bar. Then it is done only for
 * the matches that the other clauses leave a chance.
 */
final class FrugalRanker {

    /** Fewer matches are added up sooner than they are ranked twice more. */
    private static final int MANY = 512;

    /** Lighter clauses, as a share of the summed ones, rule out few matches. */
    private static final float TELLING = 0.5f;

    /** By this share of their weight a match must pass a leader to take its place. So ties cost nothing. */
    private static final float LEAD = 0.02f;

    private final List<Clause> clauses;
    private final Step step;
    private final Matches matches;
    private final Bar bar;
    private final Crowds crowds;
    private final Survey survey;

    /** Those whose frequencies are at hand. */
    private final List<Clause> ready = new ArrayList<>();

    private float readyWeight;
    private float summedWeight;

    FrugalRanker(List<Clause> clauses, Found found, Bar bar, Crowds crowds, Survey survey) {
        this.clauses = clauses;
        this.step = found.step();
        this.matches = found.matches();
        this.bar = bar;
        this.crowds = crowds;
        this.survey = survey;
        for (Clause clause : clauses) {
            if (clause.isSummed()) {
                summedWeight += clause.weight();
            } else {
                ready.add(clause);
                readyWeight += clause.weight();
            }
        }
    }

    static boolean suits(List<Clause> clauses) {
        for (Clause clause : clauses) {
            if (clause.isSummed()) {
                return true;
            }
        }
        return false;
    }

    /** Offers all matches that can reach the bar. Takes the matches apart as it goes. */
    void collect() {
        Matches favourites = saturated();
        if (favourites == null && isWorthSifting()) {
            favourites = leaders();
        }
        if (favourites != null) {
            matches.removeAll(favourites);
            rank(favourites);
        }
        if (favourites == null || mayReachBar()) {
            rank(bar.height() > summedWeight && isWorthSifting() ? hopefuls() : matches);
        }
    }

    private void rank(Matches some) {
        Ranker.collect(clauses, new Found(step, some), bar, crowds, survey);
    }

    private boolean isWorthSifting() {
        return readyWeight >= TELLING * summedWeight && matches.total() >= MANY + bar.places();
    }

    /** Those that have an unfinished word whole, if they would fill the page. Mostly they keep it. */
    private @Nullable Matches saturated() {
        for (Clause clause : clauses) {
            int count = 0;
            for (int segment = 0; segment < survey.segments(); segment++) {
                Postings saturated = clause.saturatedIn(segment);
                count += saturated.size() == 0 ? 0 : saturated.countIn(matches.in(segment));
            }
            if (count >= bar.places()) {
                Matches whole = matches.copy();
                for (int segment = 0; segment < survey.segments(); segment++) {
                    clause.saturatedIn(segment).retainIn(whole.in(segment));
                }
                return whole;
            }
        }
        return null;
    }

    /** A page of nearly the best by the ready clauses. */
    private Matches leaders() {
        TopScores top = new TopScores(
                survey.snapshot(),
                bar.places(),
                -LEAD * readyWeight,
                survey.bounds().allowance());
        Ranker.collect(ready, new Found(step, matches.copy()), new Bar.Rising(top, 0, ready.size()), crowds, survey);
        return Matches.of(
                survey.snapshot(),
                Arrays.stream(top.entries())
                        .mapToObj(entry -> top.hit(entry, 0))
                        .toList());
    }

    /** Those that would reach the bar with the whole weight of the summed clauses. */
    private Matches hopefuls() {
        Matches hopefuls = Matches.of(survey.snapshot(), List.of());
        Bar lowered = new Bar.Fixed(bar.height() - summedWeight, hopefuls);
        Ranker.collect(ready, new Found(step, matches), lowered, crowds.whole(), survey);
        return hopefuls;
    }

    /** Whether some of the matches may, as far as that can be told without reading any frequencies. */
    private boolean mayReachBar() {
        for (int segment = 0; segment < survey.segments(); segment++) {
            float most = 0;
            for (Clause clause : clauses) {
                most += clause.mostAmong(segment, matches.in(segment));
            }
            if (most >= bar.height()) {
                return true;
            }
        }
        return false;
    }
}
