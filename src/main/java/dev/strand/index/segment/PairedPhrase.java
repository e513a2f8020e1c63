package dev.strand.index.segment;

import dev.strand.index.segment.SealedPairs.Pair;
import dev.strand.problem.Deadline;
import java.util.BitSet;
import java.util.List;

/**
 * A phrase that is found from the rarest of its {@link SealedPairs}.
 *
 * @param terms where each of its terms stands
 * @param pairs rarest first
 */
record PairedPhrase(SealedPairs source, List<Places> terms, List<Pair> pairs) {

    /** A pair's places are read whole, and a term's can be searched. One search takes as long as reading so many. */
    private static final int SEARCH_COST = 16;

    /** Not if it has no pair, or a term so rare that it had better lead. */
    boolean paysOff() {
        boolean pays = !pairs.isEmpty();
        for (Places term : terms) {
            pays = pays && isWorthReading(pairs.get(0), term.size());
        }
        return pays;
    }

    /** The offset in the phrase that the matches are positions of. */
    int anchor() {
        return pairs.get(0).offset();
    }

    Positions find(Deadline deadline) {
        Positions matches = new Positions(source.places(pairs.get(0)));
        BitSet checked = new BitSet(terms.size());
        checked.set(anchor(), anchor() + 2);
        for (Pair pair : pairs) {
            if (checked.nextClearBit(pair.offset()) < pair.offset() + 2 && isWorthReading(pair, matches.size())) {
                deadline.check();
                matches.retainFollowedByAny(visitor -> visitor.accept(source.places(pair)), pair.offset() - anchor());
                checked.set(pair.offset(), pair.offset() + 2);
            }
        }
        for (int at = checked.nextClearBit(0); at < terms.size(); at = checked.nextClearBit(at + 1)) {
            deadline.check();
            terms.get(at).retainIn(matches, at - anchor());
        }
        return matches;
    }

    private static boolean isWorthReading(Pair pair, int searches) {
        return pair.run().size() < (long) SEARCH_COST * searches;
    }
}
