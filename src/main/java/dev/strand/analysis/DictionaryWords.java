package dev.strand.analysis;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.ArrayList;
import java.util.List;

/** Regroups the letters of Thai and its kin into words, for queries that imply no phrases: a letter means nothing. */
public final class DictionaryWords {

    private DictionaryWords() {}

    /** The words in order, each as the parts that an index holds. All other scripts give groups of one. */
    public static List<List<Word>> group(List<Word> words) {
        List<List<Word>> groups = new ArrayList<>();
        for (int start = 0, end; start < words.size(); start = end) {
            end = start + 1;
            while (end < words.size() && continuesRun(words.get(end - 1), words.get(end))) {
                end++;
            }
            if (end - start == 1) {
                groups.add(words.subList(start, end));
            } else {
                splitRun(words.subList(start, end), groups);
            }
        }
        return groups;
    }

    private static boolean continuesRun(Word previous, Word next) {
        return next.glued()
                && previous.kind() == CodePointKind.SOUTHEAST_ASIAN
                && next.kind() == CodePointKind.SOUTHEAST_ASIAN;
    }

    private static void splitRun(List<Word> letters, List<List<Word>> groups) {
        StringBuilder run = new StringBuilder();
        letters.forEach(letter -> run.append(letter.text()));
        BreakIterator breaks = BreakIterator.getWordInstance(ULocale.ROOT);
        // Folding splits the vowel AM in two, and the dictionaries know it whole.
        String written = run.toString().replace("\u0E4D\u0E32", "\u0E33").replace("\u0ECD\u0EB2", "\u0EB3");
        breaks.setText(written);
        for (int start = breaks.first(), end = breaks.next(); end != BreakIterator.DONE; end = breaks.next()) {
            groups.add(Word.split(written.substring(start, end)));
            start = end;
        }
    }
}
