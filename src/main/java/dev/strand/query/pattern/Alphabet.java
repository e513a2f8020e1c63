package dev.strand.query.pattern;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Some characters: those of ASCII exactly, and all others as one. */
record Alphabet(long low, long high, boolean hasOthers) {

    static final int ASCII = 128;
    static final Alphabet NONE = new Alphabet(0, 0, false);

    static Alphabet of(IntPredicate ascii, boolean hasOthers) {
        long[] bits = new long[2];
        for (int character = 0; character < ASCII; character++) {
            bits[character / Long.SIZE] |= ascii.test(character) ? 1L << character : 0;
        }
        return new Alphabet(bits[0], bits[1], hasOthers);
    }

    boolean has(int character) {
        return character < ASCII ? ((character < Long.SIZE ? low : high) >>> character & 1) != 0 : hasOthers;
    }

    IntStream ascii() {
        return IntStream.range(0, ASCII).filter(this::has);
    }

    Alphabet or(Alphabet other) {
        return new Alphabet(low | other.low, high | other.high, hasOthers || other.hasOthers);
    }

    boolean tellsCase() {
        return IntStream.rangeClosed('a', 'z').anyMatch(letter -> has(letter) != has(Character.toUpperCase(letter)));
    }
}
