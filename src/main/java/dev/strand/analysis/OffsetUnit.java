package dev.strand.analysis;

import java.util.function.IntUnaryOperator;

/** What an offset counts. Each suits the strings of some languages: Java and JavaScript, Python, Go and Rust. */
public enum OffsetUnit {
    UTF16,
    CODEPOINTS,
    UTF8;

    /** Converts UTF-16 offsets into the text, asked for in ascending order, in one pass over it. */
    public IntUnaryOperator converter(String text) {
        if (this == UTF16) {
            return IntUnaryOperator.identity();
        }
        return new IntUnaryOperator() {
            private int read;
            private int counted;

            @Override
            public int applyAsInt(int offset) {
                while (read < offset) {
                    int codePoint = text.codePointAt(read);
                    read += Character.charCount(codePoint);
                    counted += OffsetUnit.this == UTF8 ? Utf8.length(codePoint) : 1;
                }
                return counted;
            }
        };
    }
}
