package dev.strand.index.segment;

import dev.strand.strings.CompactInts;
import dev.strand.strings.Varints;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Works out the edits of {@link Sources}. It copies only bytes that it has compared, so a poor alignment of JSON and
 * text costs space and nothing else.
 */
final class SourcesBuilder {

    /** How far apart the two may drift at one character, as an escaped surrogate pair makes them. */
    private static final int MAX_DRIFT = 16;

    /** This many equal bytes count as being back in step. */
    private static final int IN_STEP = 3;

    private final Varints.Writer edits = new Varints.Writer(256);
    private final IntArrayList starts = new IntArrayList();
    private int totalBytes;

    private byte[] json = {};

    /** Where the JSON and the segment's text have been accounted for up to, and the copy that leads up to both. */
    private int written;

    private int read;
    private int copied;

    void startDocument(byte[] source, int textStart) {
        starts.add(edits.size());
        totalBytes += source.length;
        edits.write(source.length);
        edits.write(textStart);
        json = source;
        written = 0;
        read = textStart;
        copied = 0;
    }

    /** Takes a value's folded bytes, and where it starts in the JSON and in the text. One out of order is not used. */
    void addValue(int jsonStart, byte[] folded, int textStart) {
        if (jsonStart < written || folded.length < IN_STEP) {
            return;
        }
        replace(jsonStart - written, textStart - read);
        while (written < json.length) {
            int at = read - textStart;
            int same = Arrays.mismatch(json, written, json.length, folded, at, folded.length);
            same = same < 0 ? folded.length - at : same;
            copied += same;
            written += same;
            read += same;
            if (at + same == folded.length || written == json.length || !mend(folded, at + same)) {
                return;
            }
        }
    }

    void endDocument() {
        replace(json.length - written, 0);
    }

    Sources build() {
        return new Sources(edits.toArray(), new CompactInts(starts.elements(), starts.size()), totalBytes);
    }

    /** Gets past a difference, or says that it cannot. */
    private boolean mend(byte[] folded, int at) {
        if (json[written] + Sources.TO_LOWER_CASE == folded[at] && folded[at] >= 'a') {
            step(Sources.CAPITAL);
            written++;
            read++;
            return true;
        }
        if (json[written] == '\\' && (folded[at] == '"' || isAfterBackslash(folded, at))) {
            step(Sources.BACKSLASH);
            written++;
            return true;
        }
        for (int drift = 1; drift <= MAX_DRIFT; drift++) {
            for (int skipped = 0; skipped <= drift / 2 + 1 && at + skipped + IN_STEP <= folded.length; skipped++) {
                int own = Math.max(0, drift - skipped);
                if (written + own + IN_STEP <= json.length
                        && Arrays.equals(
                                json,
                                written + own,
                                written + own + IN_STEP,
                                folded,
                                at + skipped,
                                at + skipped + IN_STEP)) {
                    replace(own, skipped);
                    return true;
                }
            }
        }
        return false;
    }

    /** Of an escaped backslash, the first has been copied as the text's own. */
    private static boolean isAfterBackslash(byte[] folded, int at) {
        return at > 0 && folded[at - 1] == '\\';
    }

    private void replace(int own, int skipped) {
        step(Sources.REPLACE);
        edits.write(skipped);
        edits.write(own);
        edits.write(json, written, written + own);
        written += own;
        read += skipped;
    }

    private void step(int kind) {
        edits.write(((long) copied << Sources.KIND_BITS) | kind);
        copied = 0;
    }
}
