package dev.strand.strings;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The twin of every substring structure: try each position. */
final class NaiveScan {

    private NaiveScan() {}

    static List<Integer> starts(byte[] text, byte[] pattern) {
        return IntStream.rangeClosed(0, text.length - pattern.length)
                .filter(at -> Arrays.equals(text, at, at + pattern.length, pattern, 0, pattern.length))
                .boxed()
                .toList();
    }
}
