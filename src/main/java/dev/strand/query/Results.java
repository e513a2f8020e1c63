package dev.strand.query;

import java.util.List;

/** What a search found. */
public final class Results {

    private final int total;
    private final long occurrences;
    private final List<Hit> hits;

    Results(int total, long occurrences, List<Hit> hits) {
        this.total = total;
        this.occurrences = occurrences;
        this.hits = hits;
    }

    /** How many documents match, exactly. */
    public int total() {
        return total;
    }

    /** How often a substring occurs in them. Zero for other searches. */
    public long occurrences() {
        return occurrences;
    }

    /** The page that was asked for. */
    public List<Hit> hits() {
        return hits;
    }
}
