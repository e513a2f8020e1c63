package dev.strand.index.segment;

import java.util.BitSet;
import java.util.Comparator;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Which terms of a segment get a bit set in place of a list. One is quicker to join with others and to look documents
 * up in, and the rarer its term, the more heap it wastes.
 */
final class BitSetPlan {

    /**
     * The heap for bit sets.
     *
     * @param share what is set aside for them
     * @param spare that, with what the other parts have left, or less what they have taken beyond their own
     */
    record Budget(long share, long spare) {}

    /** From one document in so many, a bit set takes little more than the list does. */
    private static final int COMPACT = 8;

    /** From here on it takes eight times as much at most, and is worth its share even if nothing is spare. */
    private static final int COMMON = 64;

    /** It is quicker down to about here, but then takes thirty times as much. */
    private static final int WORTHWHILE = 256;

    private final int documents;
    private final Budget budget;
    private final IntPredicate isMinor;

    // The commonest terms, as far as each part of the budget goes.
    private final BitSet inShare = new BitSet();
    private final BitSet inSpare = new BitSet();

    /** Takes which terms a search seldom joins with others, and where each term's positions start. */
    BitSetPlan(int documents, Budget budget, IntPredicate isMinor, int[] positionStarts) {
        this.documents = documents;
        this.budget = budget;
        this.isMinor = isMinor;
        IntUnaryOperator occurrences = term -> positionStarts[term + 1] - positionStarts[term];
        int[] commonestFirst = IntStream.range(0, positionStarts.length - 1)
                .filter(term -> reaches(occurrences.applyAsInt(term), WORTHWHILE) && !isMinor.test(term))
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(occurrences::applyAsInt)
                        .reversed())
                .mapToInt(Integer::intValue)
                .toArray();
        long spent = 0;
        for (int term : commonestFirst) {
            spent += DenseTerm.likelyBytes(documents);
            inShare.set(term, spent <= budget.share);
            inSpare.set(term, spent <= budget.spare);
        }
    }

    /** Takes how many documents have it. Those that need one get it even beyond the budget. */
    boolean grantsBits(int term, int holders) {
        if (isMinor.test(term)) {
            return reaches(holders, COMPACT);
        }
        return Blocks.suit(holders, documents)
                || (inShare.get(term) && reaches(holders, COMMON))
                || (inSpare.get(term) && reaches(holders, WORTHWHILE));
    }

    /** Whether a term with a bit set has {@link Impacts}, if there {@link #isSpare is heap} for those. */
    boolean grantsImpacts(int term) {
        return inSpare.get(term);
    }

    boolean isSpare(long bytes) {
        return bytes <= budget.spare;
    }

    private boolean reaches(int holders, int oneIn) {
        return holders >= Math.max(Blocks.MIN_SIZE, documents / oneIn);
    }
}
