package dev.strand.analysis;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Something to look up in an index.
 *
 * <p>A term with no mark is a word as a reader would name it, and only those are counted and suggested. The other
 * kinds start with a control character, which no word has.
 *
 * @param glued whether it must touch the term before it, as the characters of a Chinese word do
 * @param prefix whether it stands for every word that starts so
 */
public record Term(String text, boolean glued, boolean prefix) {

    /** A single character of an unspaced script. The unmarked terms of such text are its dictionary words. */
    public static final char CHARACTER = 1;

    public static final char STEM = 2;

    private static final char HEADING = 3;
    private static final char PAIR = 4;

    /** Nobody types a longer heading in full. */
    public static final int MAX_HEADING_WORDS = 24;

    private static final Pattern SUBTITLE = Pattern.compile(": | [(\\[]|[：（]");

    public static Term of(String text) {
        return new Term(text, false, false);
    }

    /** The ways that a heading is asked for: whole, and without a subtitle or a part in brackets. */
    public static List<Term> headingsOf(String heading) {
        Matcher rest = SUBTITLE.matcher(heading);
        return (rest.find() ? Stream.of(heading, heading.substring(0, rest.start())) : Stream.of(heading))
                .map(Word::split)
                .filter(words -> !words.isEmpty() && words.size() <= MAX_HEADING_WORDS)
                .map(Term::heading)
                .distinct()
                .toList();
    }

    /** All the words of a heading as one term. */
    public static Term heading(List<Word> words) {
        StringBuilder heading = new StringBuilder().append(HEADING);
        for (Word word : words) {
            heading.append(heading.length() > 1 ? " " : "").append(word.text());
        }
        return of(heading.toString());
    }

    /** Two neighbouring words as one term, which a segment has only if they are frequent there. */
    public static Term pair(String first, String second) {
        return of(PAIR + first + " " + second);
    }

    public static boolean isWord(byte firstByte) {
        return firstByte < 0 || firstByte > ' ';
    }

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
