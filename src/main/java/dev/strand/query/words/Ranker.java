package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.problem.Deadline;
import dev.strand.query.words.Survey.Found;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the best-scoring matches without scoring them all. The result is that of scoring them all.
 *
 * <p>This is Fagin's threshold algorithm. Matches are taken from the top of each clause and scored in full. That raises
 * the <i>bar</i>, the score that it takes to get in, and lowers the <i>ceiling</i>, the most that a match can score
 * that has not been seen. Once the ceiling is under the bar, the rest are never looked at.
 *
 * <p>Each segment has a ceiling of its own, and the highest is always the one to be lowered.
 */
final class Ranker {

    /** Most rankings end within so many, and reading the clock after each would be felt. */
    private static final int QUICK_MOVES = 8;

    /** So few matches are scored sooner than the tops of their clauses are read. */
    private static final int HANDFUL = 24;

    private Ranker() {}

    /** Offers all matches that can reach the bar. It leaves the matches empty. */
    static void collect(List<Clause> clauses, Found found, Bar bar, Crowds crowds, Survey survey) {
        if (found.matches().total() <= HANDFUL) {
            offerAll(clauses, found, bar, survey);
        } else {
            descend(clauses, found, bar, crowds, survey);
        }
        for (int segment = 0; segment < survey.segments(); segment++) {
            found.matches().in(segment).discard();
        }
    }

    private static void offerAll(List<Clause> clauses, Found found, Bar bar, Survey survey) {
        for (int segment = 0; segment < survey.segments(); segment++) {
            DocSet matches = found.matches().in(segment);
            if (matches.size() > 0) {
                Contenders all = new Contenders(matches.first(HANDFUL), matches.size());
                for (Clause clause : clauses) {
                    all.gain(clause.scoredIn(segment, matches), clause.weight(), clause.saturation());
                }
                all.offerTo(bar, segment);
            }
        }
    }

    private static void descend(List<Clause> clauses, Found found, Bar bar, Crowds crowds, Survey survey) {
        Deadline deadline = survey.deadline();
        List<SegmentRanker> segments = new ArrayList<>(survey.segments());
        for (int segment = 0; segment < survey.segments(); segment++) {
            DocSet matches = found.matches().in(segment);
            if (matches.size() > 0) {
                Descent[] descents = new Descent[clauses.size()];
                for (int i = 0; i < descents.length; i++) {
                    Clause clause = clauses.get(i);
                    descents[i] = new Descent(
                            clause,
                            clause.scoredIn(segment, matches),
                            found.step().requires(clause));
                }
                segments.add(new SegmentRanker(descents, segment, matches, bar, crowds, deadline));
                deadline.check();
            }
        }
        for (int moves = 1; !segments.isEmpty(); moves++) {
            SegmentRanker highest = segments.get(0);
            for (SegmentRanker segment : segments) {
                highest = segment.ceiling() > highest.ceiling() ? segment : highest;
            }
            if (highest.ceiling() < bar.height()) {
                return;
            }
            highest.advance();
            if (moves > QUICK_MOVES) {
                deadline.check();
            }
        }
    }
}
