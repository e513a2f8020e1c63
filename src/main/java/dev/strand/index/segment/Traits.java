package dev.strand.index.segment;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * A sieve for the documents that are like one of them: the sets that it is in, and those that it is not in.
 *
 * <p>One sieve serves for one document after another, as writing over bits is four times as quick as getting new ones.
 */
@Internal
public final class Traits {

    private final DocSet candidates;
    private final long[] alike;

    /** Those that are still to be applied. Terms share the set of a length, and two sets are applied at once. */
    private final List<long[]> held = new ArrayList<>();

    private long[] ofList = {};

    /** Takes the set that documents are taken from. */
    public Traits(DocSet candidates) {
        this.candidates = candidates;
        this.alike = candidates.blocks().clone();
    }

    /** Forgets all traits. */
    public Traits cleared() {
        held.clear();
        System.arraycopy(candidates.blocks(), 0, alike, 0, alike.length);
        return this;
    }

    /** Removes the candidates that have all the traits, and returns them as a set that lasts until the next use. */
    public DocSet takeAlike() {
        for (int i = 0; i < held.size(); i += 2) {
            DocBits.and(alike, held.get(i), held.get(Math.min(i + 1, held.size() - 1)));
        }
        DocSet taken = DocSet.of(alike);
        candidates.removeAll(taken);
        return taken;
    }

    /** That of being in a set, or of not being in it. */
    void add(DocSet set, boolean isIn) {
        if (!isIn) {
            DocBits.andNot(alike, set.blocks());
        } else if (!held.contains(set.blocks())) {
            held.add(set.blocks());
        }
    }

    /** The same for the first {@code count} of some documents. */
    void add(int[] docs, int count, boolean isIn) {
        if (!isIn) {
            DocBits.remove(alike, docs, count);
            return;
        }
        if (ofList.length == 0) {
            ofList = new long[alike.length];
        } else {
            Arrays.fill(ofList, 0);
        }
        DocBits.add(ofList, docs, count);
        DocBits.and(alike, ofList);
    }
}
