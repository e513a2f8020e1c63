package dev.strand.analysis;

import dev.strand.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Typed words with their gaps closed, and the places where a document may have a gap instead. To it, {@code wifi},
 * {@code wi-fi} and {@code wif i} are the same four letters, differently cut.
 */
@Internal
public final class Letters {
    /** How many ways to cut are looked for. Their cost rises from nothing to a few phrase searches. */
    public enum Search {
        /** Typed gaps may close, and no other opens. */
        JOINS,
        /** Also one new gap in each run of letters. */
        HALVES,
        ANYWHERE
    }

    private enum Place {
        UNBROKEN,
        INSIDE,
        /** Between a letter and a digit, or before a number's thousands. */
        SEAM,
        TYPED_GAP,
        ESSENTIAL_GAP
    }

    /** The work of cutting grows with the square of the length. */
    private static final int MAX_BYTES = 96;

    private final byte[] bytes;
    private final Place[] places;
    private final Search search;

    private Letters(byte[] bytes, Place[] places, Search search) {
        this.bytes = bytes;
        this.places = places;
        this.search = search;
    }

    /**
     * Null if the text is too long, is of a script without spaces, or cannot be joined as asked.
     *
     * @param joints offsets in the text of gaps that are to be closed in any case
     */
    public static @Nullable Letters of(String text, int[] joints, Search search) {
        MappedText folded = Folding.fold(text);
        byte[] bytes = new byte[MAX_BYTES];
        Place[] places = new Place[MAX_BYTES + 1];
        int size = 0;
        int joint = 0;
        for (WordScanner word = new WordScanner(folded); word.next(); ) {
            int length = word.endWithSymbol() - word.start();
            boolean mayClose = word.gapBefore() == Gap.OPTIONAL;
            boolean mustClose = joint < joints.length && joints[joint] <= folded.originalStart(word.start());
            if (word.isUnspaced() || size + length > MAX_BYTES || (mustClose && !mayClose)) {
                return null;
            }
            System.arraycopy(folded.bytes(), word.start(), bytes, size, length);
            places[size] = mustClose ? Place.UNBROKEN : mayClose ? Place.TYPED_GAP : Place.ESSENTIAL_GAP;
            markInside(bytes, size, size + length, places);
            size += length;
            joint += mustClose ? 1 : 0;
        }
        places[size] = Place.TYPED_GAP;
        return new Letters(Arrays.copyOf(bytes, size), places, search);
    }

    public Search search() {
        return search;
    }

    /** In bytes, as are all places. */
    public int length() {
        return bytes.length;
    }

    public String text(int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.UTF_8);
    }

    /** Whether a word of a document may be this range. Takes a range within one {@link #endOfRun run}. */
    public boolean mayBeWord(int from, int to) {
        return switch (search) {
            case JOINS -> wasCut(from) && wasCut(to);
            case HALVES -> mayCut(to) && (isSeam(from) || isSeam(to));
            case ANYWHERE -> mayCut(to);
        };
    }

    /** Whether a word that starts here may end before the last letter. */
    public boolean mayEndEarly(int from) {
        for (int to = from + 1; to < bytes.length; to++) {
            if (mayBeWord(from, to)) {
                return true;
            }
        }
        return false;
    }

    /** The next place after this one where a word must end. */
    public int endOfRun(int from) {
        int end = from + 1;
        while (end < bytes.length && places[end] != Place.ESSENTIAL_GAP) {
            end++;
        }
        return end;
    }

    /** Whether a gap was typed here. Any other gap of a document must be one that could be left out. */
    public boolean wasCut(int at) {
        return places[at] == Place.TYPED_GAP || places[at] == Place.ESSENTIAL_GAP;
    }

    /** Whether words that end at these places are the typed ones, apart from the joints. */
    public boolean isAsTyped(int... ends) {
        return Arrays.equals(ends, typedEnds());
    }

    /** The typed words, with the joints closed. */
    public List<Word> cutAsJoined() {
        return cut(typedEnds());
    }

    /** The words that end at these places. Those after a new gap are marked as glued. */
    public List<Word> cut(int[] ends) {
        List<Word> words = new ArrayList<>();
        for (int i = 0, from = 0; i < ends.length; from = ends[i++]) {
            words.add(new Word(text(from, ends[i]), text(from, ends[i]), !wasCut(from)));
        }
        return words;
    }

    @Override
    public String toString() {
        return search + " " + text(0, bytes.length) + Arrays.asList(places).subList(0, bytes.length);
    }

    /** The last is the length. */
    public int[] typedEnds() {
        IntArrayList ends = new IntArrayList(2);
        for (int at = 1; at <= bytes.length; at++) {
            if (wasCut(at)) {
                ends.add(at);
            }
        }
        return ends.toIntArray();
    }

    private boolean mayCut(int at) {
        return places[at] != Place.UNBROKEN;
    }

    private boolean isSeam(int at) {
        return places[at] == Place.SEAM || wasCut(at);
    }

    private static void markInside(byte[] bytes, int start, int end, Place[] places) {
        for (int at = start + 1; at < end; at++) {
            if (Utf8.isContinuation(bytes[at])
                    || CodePointKind.of(Utf8.codePointAt(bytes, at)) != CodePointKind.SPACED) {
                places[at] = Place.UNBROKEN;
            } else if (Gap.isDigit(bytes[at]) && Gap.isDigit(bytes[at - 1])) {
                places[at] = betweenDigits(bytes, start, at, end);
            } else {
                places[at] = Gap.isDigit(bytes[at]) || Gap.isDigit(bytes[at - 1]) ? Place.SEAM : Place.INSIDE;
            }
        }
    }

    /** A short number stays whole, unless it is part of a name. */
    private static Place betweenDigits(byte[] bytes, int wordStart, int at, int wordEnd) {
        int start = at;
        int end = at;
        while (start > wordStart && Gap.isDigit(bytes[start - 1])) {
            start--;
        }
        while (end < wordEnd && Gap.isDigit(bytes[end])) {
            end++;
        }
        if ((end - at) % 3 == 0) {
            return Place.SEAM;
        }
        return start > wordStart || end - start >= Gap.CODE_LENGTH ? Place.INSIDE : Place.UNBROKEN;
    }
}
