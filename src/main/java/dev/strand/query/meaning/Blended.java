package dev.strand.query.meaning;

import dev.strand.Internal;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.segment.DocSet;
import dev.strand.query.words.RankOrder;
import dev.strand.query.words.WordQuery;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hits of a search by meaning: its leaders by their blended scores, and then the other word matches by theirs. */
@Internal
public final class Blended implements RankOrder {

    /** A power of two, so that no two scores become one. It takes all below {@link Shortlist#LEAST_SCORE}. */
    private static final float FOLLOWERS = 0x1p-24f;

    record Scored(int segment, SegmentHit hit, long age) {}

    private final Matches matches;
    private final List<Scored> leaders;
    private final @Nullable WordQuery words;

    Blended(Matches matches, List<Scored> leaders, @Nullable WordQuery words) {
        this.matches = matches;
        this.leaders = leaders;
        this.words = words;
        leaders.sort((a, b) -> a.hit.score() != b.hit.score()
                ? Float.compare(b.hit.score(), a.hit.score())
                : Long.compare(a.age, b.age));
    }

    public Matches matches() {
        return matches;
    }

    /** Only followers have any. */
    public int preferencesMetBy(SegmentHit hit) {
        return words == null || hit.score() >= Shortlist.LEAST_SCORE ? 0 : words.preferencesMetBy(hit);
    }

    @Override
    public List<SegmentHit> best(Matches among, int offset, int limit) {
        List<SegmentHit> best = takeLeaders(among);
        int missing = Math.min(offset + limit - best.size(), among.total());
        if (words != null && missing > 0) {
            words.best(among, 0, missing).forEach(hit -> best.add(following(hit)));
        }
        return best.subList(Math.min(offset, best.size()), Math.min(offset + limit, best.size()));
    }

    @Override
    public List<SegmentHit> bestWithTies(Matches among, int count) {
        List<SegmentHit> best = takeLeaders(among);
        int missing = Math.min(count - best.size(), among.total());
        if (words != null && missing > 0) {
            words.bestWithTies(among, missing).forEach(hit -> best.add(following(hit)));
        }
        return best;
    }

    private List<SegmentHit> takeLeaders(Matches among) {
        List<SegmentHit> taken = new ArrayList<>();
        for (Scored leader : leaders) {
            DocSet docs = among.in(leader.segment);
            if (docs.contains(leader.hit.doc())) {
                docs.remove(leader.hit.doc());
                taken.add(leader.hit);
            }
        }
        return taken;
    }

    private static SegmentHit following(SegmentHit hit) {
        return new SegmentHit(hit.segment(), hit.doc(), hit.score() * FOLLOWERS);
    }
}
