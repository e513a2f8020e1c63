package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.analysis.Term;
import dev.strand.problem.Deadline;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds how the documents of a segment cut some letters into neighbouring words: {@code jkrowling} into {@code j},
 * {@code k} and {@code rowling}.
 *
 * <p>A dictionary allows exponentially many cuts, so only those are followed that occur. Each has one word over any
 * given letter. The search starts at the letter whose words, each with a neighbour, are rarest. It grows their
 * positions a word at a time, first to the right and then to the left. Two cuts never share a match, so there are at
 * most as many as positions.
 *
 * <p>The cut that was typed is not wanted, and is often by far the commonest. So if that is less work, the search
 * starts instead at each word with which a cut could first leave the typed one.
 */
@Internal
public final class Segmentations {

    /** A range of the letters that may be a word. A glued term must not follow an essential gap. */
    public record Candidate(int from, int to, Term term) {}

    /**
     * A candidate that the segment has.
     *
     * @param size of its places
     * @param startsAsTyped whether a typed word starts where it does
     */
    private record Piece(Candidate candidate, Places places, int size, boolean startsAsTyped, boolean isTyped) {}

    /** Two neighbours, their places together if the segment knows those, and how many places it starts from. */
    private record Seed(Piece first, Piece second, @Nullable Places both, int size) {

        Seed(Piece first, Piece second, @Nullable Places both) {
            this(
                    first,
                    second,
                    both,
                    both != null ? both.size() : isSecondQuicker(first, second) ? second.size : first.size);
        }

        /** The places of several terms would have to be sorted first. */
        private static boolean isSecondQuicker(Piece first, Piece second) {
            return second.places.ascending() && second.size < first.size;
        }

        boolean startsAtSecond() {
            return both == null && isSecondQuicker(first, second);
        }

        Places start() {
            return both != null ? both : startsAtSecond() ? second.places : first.places;
        }
    }

    private final Phrases phrases;
    private final int length;
    private final int[] typedEnds;
    private final Deadline deadline;
    private final BiConsumer<int[], Positions> found;

    /** By the place where they start. */
    private final List<List<Piece>> pieces = new ArrayList<>();

    /** The words so far, of which the anchor is the one that the positions are of. */
    private final Deque<Candidate> path = new ArrayDeque<>();

    private int anchor;
    private boolean isTypedBeforeSeed;

    /** Reports where the words of each cut but the typed one end, and the positions of its matches. */
    Segmentations(Phrases phrases, int[] typedEnds, Deadline deadline, BiConsumer<int[], Positions> found) {
        this.phrases = phrases;
        this.length = typedEnds[typedEnds.length - 1];
        this.typedEnds = typedEnds;
        this.deadline = deadline;
        this.found = found;
        for (int place = 0; place <= length; place++) {
            pieces.add(new ArrayList<>(0));
        }
    }

    /** Takes candidates in the order of their starts. */
    void search(List<Candidate> candidates) {
        keepThoseThatLeadToTheEnd(candidates);
        for (Piece piece : pieces.get(0)) {
            if (piece.candidate.to == length && !piece.isTyped) {
                found.accept(new int[] {length}, piece.places.all());
            }
        }
        List<Seed> seeds = seeds();
        long[] overLetters = new long[length];
        long leaving = 0;
        for (Seed seed : seeds) {
            leaving += leavesTypedCut(seed) ? seed.size : 0;
            for (int letter = seed.first.candidate.from; letter < endOf(seed); letter++) {
                overLetters[letter] += seed.size;
            }
        }
        int rarest = indexOfLeast(overLetters);
        isTypedBeforeSeed = leaving < overLetters[rarest];
        for (Seed seed : seeds) {
            if (isTypedBeforeSeed ? leavesTypedCut(seed) : isOver(rarest, seed)) {
                sprout(seed);
            }
        }
    }

    /** Less those that are known not to occur. */
    private List<Seed> seeds() {
        List<Seed> seeds = new ArrayList<>();
        for (List<Piece> starting : pieces) {
            for (Piece first : starting) {
                for (Piece second : pieces.get(first.candidate.to)) {
                    Places both =
                            phrases.known(first.candidate.term, first.places, second.candidate.term, second.places);
                    if (both == null || both.size() > 0) {
                        seeds.add(new Seed(first, second, both));
                    }
                }
            }
        }
        return seeds;
    }

    private boolean leavesTypedCut(Seed seed) {
        return seed.first.isTyped
                ? !seed.second.isTyped && seed.second.candidate.to == length
                : seed.first.startsAsTyped;
    }

    private boolean isOver(int letter, Seed seed) {
        return seed.first.candidate.from <= letter && letter < endOf(seed);
    }

    /** How many typed words end by that place. Negative if it is inside one. */
    private int typedBefore(int place) {
        int found = Arrays.binarySearch(typedEnds, place);
        return place == 0 ? 0 : found < 0 ? -1 : found + 1;
    }

    /** A seed stands for the letters of its first word. The last word has no next, so it goes with the one before. */
    private int endOf(Seed seed) {
        return seed.second.candidate.to == length ? length : seed.first.candidate.to;
    }

    private void sprout(Seed seed) {
        path.clear();
        path.add(seed.first.candidate);
        path.add(seed.second.candidate);
        anchor = seed.startsAtSecond() ? 1 : 0;
        Positions matches = seed.start().all();
        if (seed.startsAtSecond()) {
            seed.first.places.retainIn(matches, -1);
        } else if (seed.both == null) {
            seed.second.places.retainIn(matches, 1);
        }
        if (matches.size() > 0) {
            grow(matches);
        }
    }

    private void keepThoseThatLeadToTheEnd(List<Candidate> candidates) {
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Candidate candidate = candidates.get(i);
            boolean leadsToEnd =
                    candidate.to == length || !pieces.get(candidate.to).isEmpty();
            Places places = leadsToEnd ? phrases.places(candidate.term) : null;
            if (places != null && places.size() > 0) {
                int before = typedBefore(candidate.from);
                boolean isTyped = before >= 0 && typedBefore(candidate.to) == before + 1;
                pieces.get(candidate.from).add(new Piece(candidate, places, places.size(), before >= 0, isTyped));
            }
        }
    }

    private static int indexOfLeast(long[] numbers) {
        int least = 0;
        for (int i = 1; i < numbers.length; i++) {
            least = numbers[i] < numbers[least] ? i : least;
        }
        return least;
    }

    private void grow(Positions matches) {
        deadline.check();
        int start = path.getFirst().from;
        int end = path.getLast().to;
        if (end < length) {
            for (Piece piece : pieces.get(end)) {
                path.addLast(piece.candidate);
                growBy(piece, matches, path.size() - 1 - anchor);
                path.removeLast();
            }
        } else if (start > 0) {
            growToTheLeft(start, matches);
        } else {
            report(matches);
        }
    }

    private void growToTheLeft(int start, Positions matches) {
        for (List<Piece> starting : pieces.subList(0, start)) {
            for (Piece piece : starting) {
                if (piece.candidate.to == start && (piece.isTyped || !isTypedBeforeSeed)) {
                    path.addFirst(piece.candidate);
                    growBy(piece, matches, - ++anchor);
                    anchor--;
                    path.removeFirst();
                }
            }
        }
    }

    private void growBy(Piece piece, Positions matches, int distance) {
        Positions longer = matches.copy();
        piece.places.retainIn(longer, distance);
        if (longer.size() > 0) {
            grow(longer);
        }
    }

    private void report(Positions matches) {
        int[] ends = path.stream().mapToInt(Candidate::to).toArray();
        if (Arrays.equals(ends, typedEnds)) {
            return;
        }
        int distance = -anchor;
        for (Candidate word : path) {
            if (word.term.glued()) {
                matches.retainWhere(phrases.index().pauses(), distance, false);
            }
            distance++;
        }
        found.accept(ends, matches);
    }
}
