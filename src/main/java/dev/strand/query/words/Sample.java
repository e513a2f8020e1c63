package dev.strand.query.words;

import dev.strand.index.segment.DocSet;

/**
 * The first of some matches, ascending.
 *
 * @param reach about how many they stand for
 */
record Sample(int[] docs, int reach) {

    static final int SIZE = 128;

    static Sample of(DocSet matches) {
        return new Sample(matches.first(SIZE), matches.size());
    }
}
