package dev.strand.query.words;

import dev.strand.Internal;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import java.util.List;
import java.util.function.Predicate;

/** Puts a search's matches in the order of their scores. */
@Internal
public interface RankOrder {

    int FIRST_BATCH = 64;

    /** A page, of at least one, of the best matches. Takes the matches apart as it goes. */
    List<SegmentHit> best(Matches matches, int offset, int limit);

    /** At least that many of the best matches, and all others that score as the last of those does. */
    List<SegmentHit> bestWithTies(Matches matches, int count);

    /** All of at least one match with their scores, in any order. Takes the matches apart as it goes. */
    default List<SegmentHit> scored(Matches matches) {
        return best(matches, 0, matches.total());
    }

    /** The best matches, up to the first that fails a test which no worse one passes. The matches stay whole. */
    default List<SegmentHit> bestWhile(Matches matches, Predicate<SegmentHit> test) {
        int total = matches.total();
        List<SegmentHit> best = List.of();
        for (long count = FIRST_BATCH;
                best.size() < total && (best.isEmpty() || test.test(best.get(best.size() - 1)));
                count *= 8) {
            best = best(matches.copy(), 0, (int) Math.min(count, total));
        }
        return best.stream().takeWhile(test).toList();
    }
}
