package dev.strand.analysis;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;

/** Cuts text without spaces into the words of ICU's dictionaries. Not for several threads. */
public final class DictionaryWords {

    /** Told of a word, as a range of bytes. */
    public interface Sink {
        void accept(int start, int end);
    }

    /** ICU holds several arrays the size of a run. Real sentences are far shorter. */
    private static final int MAX_RUN_BYTES = 1 << 14;

    private final BreakIterator breaks = BreakIterator.getWordInstance(ULocale.ROOT);

    /** Splits a run of touching, unspaced characters of a folded text. */
    public void split(byte[] folded, int start, int end, Sink words) {
        for (int from = start, to; from < end; from = to) {
            to = Math.min(end, from + MAX_RUN_BYTES);
            while (to < end && Utf8.isContinuation(folded[to])) {
                to++;
            }
            String run = Spelling.rejoinVowels(new String(folded, from, to - from, StandardCharsets.UTF_8));
            breaks.setText(run);
            int at = from;
            for (int first = breaks.first(), last = breaks.next(); last != BreakIterator.DONE; last = breaks.next()) {
                int length = Folding.foldCodePoints(run.substring(first, last)).length;
                words.accept(at, at + length);
                at += length;
                first = last;
            }
        }
    }

    /**
     * Regroups the letters of Thai and its kin, for a query that implies no phrases: a letter alone means nothing.
     * All other words stay groups of one.
     */
    public static List<List<Word>> group(List<Word> words) {
        List<List<Word>> groups = new ArrayList<>();
        for (int start = 0, end; start < words.size(); start = end) {
            StringBuilder run = new StringBuilder(words.get(start).text());
            for (end = start + 1; end < words.size() && continuesRun(words.get(end - 1), words.get(end)); end++) {
                run.append(words.get(end).text());
            }
            if (end - start == 1) {
                groups.add(words.subList(start, end));
            } else {
                byte[] bytes = run.toString().getBytes(StandardCharsets.UTF_8);
                new DictionaryWords()
                        .split(
                                bytes,
                                0,
                                bytes.length,
                                (from, to) -> groups.add(
                                        Word.split(new String(bytes, from, to - from, StandardCharsets.UTF_8))));
            }
        }
        return groups;
    }

    private static boolean continuesRun(Word previous, Word next) {
        return next.glued()
                && previous.kind() == CodePointKind.SOUTHEAST_ASIAN
                && next.kind() == CodePointKind.SOUTHEAST_ASIAN;
    }
}
