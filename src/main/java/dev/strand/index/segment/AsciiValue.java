package dev.strand.index.segment;

import dev.strand.Internal;
import org.jspecify.annotations.Nullable;

/** A value of ASCII, read where it lies in a segment's text, which is from {@code start} to {@code end}. */
@Internal
public final class AsciiValue implements CharSequence {

    private final byte[] text;
    private final @Nullable Capitals capitals;
    private final int start;
    private final int end;

    /** Without capitals it is in lower case. */
    AsciiValue(byte[] text, @Nullable Capitals capitals, int start, int end) {
        this.text = text;
        this.capitals = capitals;
        this.start = start;
        this.end = end;
    }

    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    @Override
    public int length() {
        return end - start;
    }

    @Override
    public char charAt(int index) {
        return (char) (text[start + index] - (capitals == null ? 0 : capitals.shiftAt(start + index)));
    }

    @Override
    public CharSequence subSequence(int from, int to) {
        return new AsciiValue(text, capitals, start + from, start + to);
    }

    @Override
    public String toString() {
        return new String(chars().toArray(), 0, length());
    }
}
