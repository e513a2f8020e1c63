package dev.strand.index.segment;

import dev.strand.analysis.Term;
import dev.strand.analysis.WordScanner;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import dev.strand.strings.Kmp;
import dev.strand.strings.SuffixArray;
import dev.strand.strings.SuffixesLost;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the words of a segment that hold some letters. The suffix array leads to them if they are few. Otherwise, or
 * while there is none, KMP scans the term dictionary, which is far smaller than the text.
 */
record InnerWords(
        ByteStringSet terms, byte[] text, @Nullable SubstringIndex substrings) {

    /** Tracing an occurrence to its word takes as long as scanning this many bytes. */
    private static final int TRACE_COST = 1_024;

    /** A longer word is encoded data, which holds any few letters by chance. */
    private static final int MAX_WORD_BYTES = 128;

    /** The numbers of the words that a term with an {@link Term#innerText} stands for, ascending. */
    IntStream of(Term term) {
        String inner = Objects.requireNonNull(term.innerText());
        return holding(inner.getBytes(StandardCharsets.UTF_8))
                .intStream()
                .filter(word -> !term.isEnding() || terms.strings().text(word).endsWith(inner))
                .sorted();
    }

    private IntSet holding(byte[] letters) {
        try {
            if (substrings != null) {
                SuffixArray suffixes = substrings.suffixes();
                SuffixArray.Range range =
                        SuffixArray.find(List.of(suffixes), letters).get(0);
                if (range.size() <= terms.strings().totalBytes() / TRACE_COST) {
                    return traced(suffixes, range);
                }
            }
            return scanned(letters);
        } catch (SuffixesLost lost) {
            return scanned(letters);
        }
    }

    private IntSet traced(SuffixArray suffixes, SuffixArray.Range range) {
        IntSet words = new IntOpenHashSet();
        suffixes.forEachStart(range, text.length, start -> words.add(wordAround(start)));
        words.remove(ByteStringSet.ABSENT);
        return words;
    }

    private IntSet scanned(byte[] letters) {
        IntSet words = new IntOpenHashSet();
        ByteStrings dictionary = terms.strings();
        dictionary.forEachMatch(new Kmp(letters), dictionary.countBelow(new byte[] {' '}, false), (word, all, at) -> {
            if (dictionary.length(word) <= MAX_WORD_BYTES && !hasSymbol(dictionary, word)) {
                words.add(word);
            }
        });
        return words;
    }

    /** Such a word stands where the same word without its symbol does. */
    private static boolean hasSymbol(ByteStrings dictionary, int word) {
        byte last = dictionary.byteAt(word, dictionary.length(word) - 1);
        return last == '+' || last == '#';
    }

    private int wordAround(int at) {
        int start = at;
        int end = at;
        while (start > 0 && !isOutside(text[start - 1]) && (at - start <= MAX_WORD_BYTES || isInCharacter(start))) {
            start--;
        }
        while (!isOutside(text[end]) && (end - at <= MAX_WORD_BYTES || isInCharacter(end))) {
            end++;
        }
        byte[] around = SegmentText.LETTERS.read(text, start, end);
        WordScanner word = new WordScanner(around);
        while (word.next()) {
            if (start + word.end() > at && word.end() - word.start() <= MAX_WORD_BYTES) {
                int found = terms.find(around, word.start(), word.end());
                return start + word.start() <= at ? found : ByteStringSet.ABSENT;
            }
        }
        return ByteStringSet.ABSENT;
    }

    /** Whether the byte is certainly no part of a word. */
    private static boolean isOutside(byte unit) {
        return unit == SegmentText.SEPARATOR || (unit >= 0 && !Character.isLetterOrDigit(unit));
    }

    private boolean isInCharacter(int at) {
        return text[at] < (byte) 0xC0;
    }
}
