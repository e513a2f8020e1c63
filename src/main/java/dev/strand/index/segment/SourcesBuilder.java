package dev.strand.index.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strand.analysis.Folding;
import dev.strand.strings.ByteStringSet;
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

    /** Bounds the table of shared pieces, where names are long or never repeat. */
    private static final int MAX_SHARED_BYTES = 1 << 15;

    private static final int MAX_PIECE = 80;

    /** A longer end of a document has values that are not searched, and seldom recurs. */
    private static final int MAX_ENDING = 4;

    /** One that folds to a single byte, as {@code é} and a full-width comma do, is shared like a name. */
    private static final int MAX_CHARACTER = 3;

    private final ByteStringSet shared = new ByteStringSet(4, 64);

    /** Short records, as log lines are, mostly differ in their text alone. So equal edits are kept once. */
    private final ByteStringSet distinctEdits = new ByteStringSet(4, 256);

    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList textStarts = new IntArrayList();
    private int totalBytes;

    private Varints.Writer edits = new Varints.Writer(0);
    private byte[] id = {};
    private byte[] json = {};

    /** Where the JSON and the segment's text have been accounted for up to, and the copy that leads up to both. */
    private int written;

    private int read;
    private int copied;

    void startDocument(byte[] documentId, byte[] source, int textStart) {
        totalBytes += source.length;
        edits = new Varints.Writer(32);
        edits.write(source.length);
        textStarts.add(textStart);
        id = documentId;
        json = source;
        written = 0;
        read = textStart;
        copied = 0;
    }

    /**
     * Takes a value's bytes as a copy gives them, and where it starts in the JSON and in the text. One out of order is
     * not used.
     */
    void addValue(int jsonStart, byte[] folded, int textStart) {
        if (jsonStart < written || folded.length < IN_STEP) {
            return;
        }
        bridge(jsonStart, textStart - read);
        while (read - textStart < folded.length && written < json.length) {
            int length = lengthOfCopy(folded[read - textStart]);
            if (length > 0) {
                copied++;
                read++;
                written += length;
            } else if (!mend(folded, read - textStart)) {
                return;
            }
        }
    }

    void endDocument() {
        if (json.length - written <= MAX_ENDING) {
            share(json.length - written, 0);
        } else {
            replace(json.length - written, 0);
        }
        int number = distinctEdits.add(edits.toArray(), 0, edits.size());
        starts.add(distinctEdits.strings().startOf(number));
    }

    Sources build() {
        return new Sources(
                distinctEdits.strings().joined(),
                new CompactInts(starts.elements(), starts.size()),
                new CompactInts(textStarts.elements(), textStarts.size()),
                shared.strings(),
                totalBytes);
    }

    /** Gets past a difference, or says that it cannot. */
    private boolean mend(byte[] folded, int at) {
        int character = lengthOfCharacterFor(folded[at]);
        if (character > 0) {
            share(character, 1);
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
                    if (skipped == 1 && own <= MAX_CHARACTER) {
                        share(own, skipped);
                    } else {
                        replace(own, skipped);
                    }
                    return true;
                }
            }
        }
        return false;
    }

    /** The length of the JSON's next character if it folds to just that byte. That needs no bytes in step after it. */
    private int lengthOfCharacterFor(byte folded) {
        if (json[written] >= 0) {
            return 0;
        }
        char next = new String(json, written, Math.min(MAX_CHARACTER, json.length - written), UTF_8).charAt(0);
        String alone = Folding.foldAlone(next);
        return alone.length() == 1 && alone.charAt(0) == folded
                ? String.valueOf(next).getBytes(UTF_8).length
                : 0;
    }

    /** How much of the JSON a copy of the byte would write, or zero if the JSON has something else there. */
    private int lengthOfCopy(byte next) {
        byte letter = Escapes.letterOf(next);
        if (letter == 0) {
            return json[written] == next ? 1 : 0;
        }
        return json[written] == '\\' && written + 1 < json.length && json[written + 1] == letter ? 2 : 0;
    }

    /**
     * Writes the JSON up to a value. That is its name, but may be unsearched members too, as in {@code "id":7,"t":"}.
     * Then the first and the last name are shared.
     */
    private void bridge(int end, int skipped) {
        int firstEnd = written;
        while (firstEnd < end && (firstEnd == written || json[firstEnd - 1] != ':')) {
            firstEnd++;
        }
        firstEnd += firstEnd < end && json[firstEnd] == '"' ? 1 : 0;
        share(firstEnd - written, skipped);
        if (written + id.length <= end && Arrays.equals(json, written, written + id.length, id, 0, id.length)) {
            step(Sources.ID);
            written += id.length;
        }
        int lastStart = end;
        while (lastStart > written && json[lastStart - 1] != ',') {
            lastStart--;
        }
        lastStart = Math.max(written, lastStart - ",\"".length());
        if (lastStart > written) {
            replace(lastStart - written, 0);
        }
        if (end > lastStart) {
            share(end - lastStart, 0);
        }
    }

    private void share(int length, int skipped) {
        boolean isFull = shared.strings().totalBytes() > MAX_SHARED_BYTES;
        if (length > MAX_PIECE || (isFull && shared.find(json, written, written + length) == ByteStringSet.ABSENT)) {
            replace(length, skipped);
            return;
        }
        if (skipped != 0 && skipped != 1) {
            replace(0, skipped);
        }
        step(skipped == 1 ? Sources.SHARED_FOR_A_BYTE : Sources.SHARED);
        edits.write(shared.add(json, written, written + length));
        written += length;
        read += skipped == 1 ? 1 : 0;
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
