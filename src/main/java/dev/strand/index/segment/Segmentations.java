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

    private record Piece(Candidate candidate, Places places, boolean isTyped) {}

    /** Two neighbours, and their places together if the segment knows those. */
    private record Seed(Piece first, Piece second, @Nullable Places both) {

        /** The places of several terms would have to be sorted first. */
        boolean startsAtSecond() {
            return both == null && second.places.ascending() && second.places.size() < first.places.size();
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
    private final List<Piece> pieces = new ArrayList<>();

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
    }

    /** Takes candidates in the order of their starts. */
    void search(List<Candidate> candidates) {
        keepThoseThatLeadToTheEnd(candidates);
        List<Seed> seeds = new ArrayList<>();
        for (Piece first : pieces) {
            if (first.candidate.from == 0 && first.candidate.to == length && !first.isTyped) {
                found.accept(new int[] {length}, first.places.all());
            }
            for (Piece second : pieces) {
                if (second.candidate.from == first.candidate.to) {
                    Places both =
                            phrases.known(first.candidate.term, first.places, second.candidate.term, second.places);
                    seeds.add(new Seed(first, second, both));
                }
            }
        }
        int letter = rarestLetter(seeds);
        List<Seed> overLetter = new ArrayList<>(seeds);
        overLetter.removeIf(seed -> letter < seed.first.candidate.from || letter >= endOf(seed));
        seeds.removeIf(seed -> !leavesTypedCut(seed));
        isTypedBeforeSeed = occurrences(seeds) < occurrences(overLetter);
        for (Seed seed : isTypedBeforeSeed ? seeds : overLetter) {
            if (seed.start().size() > 0) {
                sprout(seed);
            }
        }
    }

    private boolean leavesTypedCut(Seed seed) {
        return seed.first.isTyped
                ? !seed.second.isTyped && seed.second.candidate.to == length
                : typedBefore(seed.first.candidate.from) >= 0;
    }

    /** How many typed words end by that place. Negative if it is inside one. */
    private int typedBefore(int place) {
        int found = Arrays.binarySearch(typedEnds, place);
        return place == 0 ? 0 : found < 0 ? -1 : found + 1;
    }

    private static long occurrences(List<Seed> seeds) {
        long sum = 0;
        for (Seed seed : seeds) {
            sum += seed.start().size();
        }
        return sum;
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
        boolean[] leadsToEnd = new boolean[length + 1];
        leadsToEnd[length] = true;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Candidate candidate = candidates.get(i);
            Places places = leadsToEnd[candidate.to] ? phrases.places(candidate.term) : null;
            if (places != null && places.size() > 0) {
                int before = typedBefore(candidate.from);
                pieces.add(new Piece(candidate, places, before >= 0 && typedBefore(candidate.to) == before + 1));
                leadsToEnd[candidate.from] = true;
            }
        }
    }

    private int rarestLetter(List<Seed> seeds) {
        long[] occurrences = new long[length];
        for (Seed seed : seeds) {
            for (int letter = seed.first.candidate.from; letter < endOf(seed); letter++) {
                occurrences[letter] += seed.start().size();
            }
        }
        int rarest = 0;
        for (int letter = 1; letter < length; letter++) {
            rarest = occurrences[letter] < occurrences[rarest] ? letter : rarest;
        }
        return rarest;
    }

    private void grow(Positions matches) {
        deadline.check();
        int start = path.getFirst().from;
        int end = path.getLast().to;
        if (start == 0 && end == length) {
            report(matches);
            return;
        }
        for (Piece piece : pieces) {
            if (end < length && piece.candidate.from == end) {
                path.addLast(piece.candidate);
                growBy(piece, matches, path.size() - 1 - anchor);
                path.removeLast();
            } else if (end == length && piece.candidate.to == start && (piece.isTyped || !isTypedBeforeSeed)) {
                path.addFirst(piece.candidate);
                growBy(piece, matches, - ++anchor);
                anchor--;
                path.removeFirst();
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
