package dev.strand.query.words;

import dev.strand.index.Matches;

/** What the clauses of a match must add up to for it to be worth offering to a collector. It never sinks. */
interface Bar {

    /** A bound below this rules a document out. */
    float height();

    /** So many matches set it. */
    int places();

    void offer(int segment, int doc, float score);

    /** It follows the best scores so far. */
    final class Rising implements Bar {

        /** Twice what a step of a score and one of its bound can be rounded by, as they are summed in two orders. */
        private static final float ROUNDING = 0x1p-22f;

        /** The steps of a clause's own formula, and of the comparison. */
        private static final int OTHER_STEPS = 8;

        private final TopScores top;
        private final float base;
        private final float slack;
        private float height;

        /** Takes what is added to every score, and of how many clauses that is the sum. */
        Rising(TopScores top, float base, int clauses) {
            this.top = top;
            this.base = base;
            this.slack = 1 - ROUNDING * (clauses + OTHER_STEPS);
            follow();
        }

        @Override
        public float height() {
            return height;
        }

        @Override
        public int places() {
            return top.places();
        }

        @Override
        public void offer(int segment, int doc, float score) {
            if (score >= height) {
                top.offer(segment, doc, base + score);
                follow();
            }
        }

        private void follow() {
            height = top.threshold() * slack - base;
        }
    }

    /** It adds all that reach it to some matches. */
    record Fixed(float height, Matches passed) implements Bar {

        @Override
        public int places() {
            return 0;
        }

        @Override
        public void offer(int segment, int doc, float score) {
            if (score >= height) {
                passed.in(segment).add(doc);
            }
        }
    }
}
