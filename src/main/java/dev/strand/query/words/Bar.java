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

        /** Covers the rounding of a bound and a score, summed in opposite orders over thousands of clauses. */
        private static final float ROUNDING_SLACK = 0.999f;

        private final TopScores top;
        private final float base;
        private float height;

        /** Takes what is added to every score. */
        Rising(TopScores top, float base) {
            this.top = top;
            this.base = base;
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
            height = top.threshold() * ROUNDING_SLACK - base;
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
