package dev.strand.testing;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Seeded random input. Alphabets are small, so that repeats, overlaps and ties are the rule. */
public final class Dice extends Random {

    /** Pieces that fold, compose, expand, vanish or take several code units. */
    public static final List<String> TRICKY = List.of(
            "a",
            "A",
            "s",
            "S",
            "ß",
            "e",
            "é",
            "e\u0301",
            "\u0301",
            "ﬁ",
            "f",
            "i",
            "İ",
            "и",
            "й",
            "и\u0306",
            "か",
            "が",
            "か\u3099",
            "ｶﾞ",
            "한",
            "하",
            "\u1112\u1161\u11AB",
            "京",
            "都",
            "🚲",
            "\uD83D",
            "👩‍💻",
            "…",
            ".",
            " ",
            "\u00AD",
            "ก",
            "กิ",
            "\0");

    private final long seed;

    public Dice(long seed) {
        super(seed * 0x9E3779B97F4A7C15L);
        this.seed = seed;
    }

    static Stream<Dice> seeded() {
        long first = Long.getLong("seed", 1);
        return LongStream.range(first, first + Long.getLong("seeds", 1)).mapToObj(Dice::new);
    }

    public <T> T pick(List<T> choices) {
        return choices.get(nextInt(choices.size()));
    }

    /** Early choices come up far more often than late ones, as words do. */
    public <T> T pickSkewed(List<T> choices) {
        return choices.get((int) Math.pow(choices.size() + 1, nextDouble()) - 1);
    }

    public <T> List<T> list(int min, int max, Supplier<T> element) {
        List<T> list = new ArrayList<>();
        for (int size = nextInt(min, max + 1); size > 0; size--) {
            list.add(element.get());
        }
        return list;
    }

    public String text(String alphabet, int min, int max) {
        return text(alphabet.codePoints().mapToObj(Character::toString).toList(), min, max);
    }

    public String text(List<String> pieces, int min, int max) {
        return String.join("", list(min, max, () -> pick(pieces)));
    }

    /** One of a few alphabets, from a single letter to all of UTF-8's lengths. */
    public String alphabet() {
        return pick(List.of("a", "ab", "ab", "abc", "\0\1a", "abcdefghij ", "aé京🚲"));
    }

    @Override
    public String toString() {
        return "seed " + seed;
    }
}
