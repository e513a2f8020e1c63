package dev.strand.analysis;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntUnaryOperator;

/** What an offset counts. Each suits the strings of some languages: Java and JavaScript, Python, Go and Rust. */
public enum OffsetUnit {
    UTF16,
    CODEPOINTS,
    UTF8;

    private static final int CHECKPOINT_STEP = 64;

    public int length(String text) {
        return measure(text, 0, text.length());
    }

    /** Converts UTF-16 offsets into the text, in any order. The text is read once, as far as it is asked about. */
    public IntUnaryOperator converter(String text) {
        if (this == UTF16) {
            return IntUnaryOperator.identity();
        }
        IntArrayList checkpoints = IntArrayList.of(0);
        return offset -> {
            int wanted = offset / CHECKPOINT_STEP;
            for (int last = checkpoints.size() - 1; last < wanted; last++) {
                checkpoints.add(
                        checkpoints.getInt(last) + measure(text, last * CHECKPOINT_STEP, (last + 1) * CHECKPOINT_STEP));
            }
            return checkpoints.getInt(wanted) + measure(text, wanted * CHECKPOINT_STEP, offset);
        };
    }

    /** A surrogate pair counts where it starts. */
    private int measure(String text, int from, int to) {
        int length = 0;
        for (int at = from; at < to; at++) {
            if (this == UTF16 || at == 0 || !Character.isSurrogatePair(text.charAt(at - 1), text.charAt(at))) {
                length += this == UTF8 ? Utf8.length(text.codePointAt(at)) : 1;
            }
        }
        return length;
    }
}
