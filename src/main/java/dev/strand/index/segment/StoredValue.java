package dev.strand.index.segment;

import dev.strand.Internal;
import dev.strand.strings.AsciiCase;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * A value, read where it lies in a segment's text. That is the value as it was sent wherever it was ASCII, and it
 * remembers if it has been read anywhere else. Not for several threads.
 */
@Internal
public final class StoredValue implements CharSequence {

    private final byte[] text;
    private final AsciiCase letters;
    private final @Nullable BitSet foreignBlocks;
    private final int start;
    private final int end;
    private boolean wasMisread;

    /** A value that is all ASCII needs no blocks. */
    StoredValue(byte[] text, AsciiCase letters, @Nullable BitSet foreignBlocks, int start, int end) {
        this.text = text;
        this.letters = letters;
        this.foreignBlocks = foreignBlocks;
        this.start = start;
        this.end = end;
    }

    /** In the segment's text. */
    public int start() {
        return start;
    }

    public int end() {
        return end;
    }

    /** Whether some character that it has given may not be the one that was sent. */
    public boolean wasMisread() {
        return wasMisread;
    }

    @Override
    public int length() {
        return end - start;
    }

    @Override
    public char charAt(int index) {
        int at = start + index;
        if (foreignBlocks != null && foreignBlocks.get(at >>> SegmentText.BLOCK_SHIFT)) {
            wasMisread = true;
        }
        return (char) (letters.read(text, at) & 0xFF);
    }

    @Override
    public CharSequence subSequence(int from, int to) {
        return toString().substring(from, to);
    }

    @Override
    public String toString() {
        return new String(chars().toArray(), 0, length());
    }
}
