package dev.strand.query.words;

/** How far a reading strays from what was typed. Each includes those before it, whose hits come first. */
enum Leniency {
    /** With stems, synonyms, and any ending to an unfinished word. */
    TYPED(0),
    /** Another way to write the same thing. */
    VARIANT(2),
    /** A word that no document has, or few have, is taken for a slip. */
    TYPO(4),
    /** One word is taken for a slip only because the other words do not occur with it. */
    GUESS(6);

    private final double cost;

    Leniency(double cost) {
        this.cost = cost;
    }

    /** What any reading of this kind costs, on the scale of {@link Slips}. */
    double cost() {
        return cost;
    }
}
