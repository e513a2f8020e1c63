package dev.strand.query.words;

/** What the clauses of a match must add up to for it to be worth offering to a collector. It only rises. */
final class Bar {

    /** Covers the different rounding of a bound and a score, summed in opposite orders over thousands of clauses. */
    private static final float ROUNDING_SLACK = 0.999f;

    private final TopScores top;
    private final float base;
    private float height;

    /** Takes what is added to every score. */
    Bar(TopScores top, float base) {
        this.top = top;
        this.base = base;
        follow();
    }

    /** A bound below this rules a document out. */
    float height() {
        return height;
    }

    /** So many matches set it. */
    int places() {
        return top.places();
    }

    void offer(int segment, int doc, float score) {
        if (score >= height) {
            top.offer(segment, doc, base + score);
            follow();
        }
    }

    private void follow() {
        height = top.threshold() * ROUNDING_SLACK - base;
    }
}
