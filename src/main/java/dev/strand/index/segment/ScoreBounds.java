package dev.strand.index.segment;

import dev.strand.Internal;

/** The most that dense postings can add to each document's score, by its level of {@link Impacts}. */
@Internal
public final class ScoreBounds {

    private final Impacts impacts;
    private final DocSet members;
    private final float[] byLevel = new float[Impacts.LEVELS];

    ScoreBounds(Impacts impacts, DocSet members, float weight, float saturation) {
        this.impacts = impacts;
        this.members = members;
        for (int level = 1; level < byLevel.length; level++) {
            byLevel[level] = weight * impacts.peaks()[level] / (saturation + impacts.peaks()[level]);
        }
    }

    /** The documents to which they add anything. Not to be changed. */
    public DocSet members() {
        return members;
    }

    /** Adds to the sum of each of the first {@code count} documents. */
    public void addTo(float[] sums, int[] docs, int count) {
        impacts.addWorths(byLevel, docs, count, sums);
    }

    /** Removes the documents below a level from a range of a set's blocks. */
    void retainFrom(int level, long[] docs, int from, int to) {
        if (level > 1) {
            impacts.retainFrom(level, docs, from, to);
        } else if (level == 1) {
            long[] own = members.blocks();
            for (int block = from; block < to; block++) {
                docs[block] &= own[block];
            }
        }
    }

    Impacts impacts() {
        return impacts;
    }

    float at(int level) {
        return byLevel[level];
    }

    /** The lowest at which they may add that much, or else the highest. */
    int levelReaching(float least) {
        int level = 0;
        while (level < Impacts.TOP && byLevel[level] < least) {
            level++;
        }
        return level;
    }
}
