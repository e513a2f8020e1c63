package dev.strand.analysis;

import dev.strand.Internal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something to look up in an index.
 *
 * <p>A term with no mark is a word as a reader would name it, and only those are counted and suggested. The other
 * kinds start with a control character, which no word has.
 *
 * @param glued whether it must touch the term before it, as the characters of a Chinese word do, or be
 *     parted from it only by a gap that could be left out
 * @param prefix whether it stands for every word that starts so
 */
public record Term(String text, boolean glued, boolean prefix) {

    /** A single character of an unspaced script. The unmarked terms of such text are its dictionary words. */
    public static final char CHARACTER = 1;

    public static final char STEM = 2;

    private static final char HEADING = 3;
    private static final char PAIR = 4;
    private static final char ALIAS = 5;
    private static final char SPELLING = 6;

    // No index holds these three. They stand for several of its terms.
    private static final char ITSELF_OR_ALIAS = 7;
    private static final char INSIDE = 8;
    private static final char ENDING = 9;

    /** Nobody types a longer heading in full. */
    public static final int MAX_HEADING_WORDS = 24;

    @Internal
    public static final Term ANY_HEADING = new Term(String.valueOf(HEADING), false, true);

    private static final int USUAL_HEADING_LENGTH = 48;

    private static final Pattern SUBTITLE = Pattern.compile(": | [(\\[]|[：（]");

    public static Term of(String text) {
        return new Term(text, false, false);
    }

    /** The ways that a heading is asked for: whole, and without a subtitle or a part in brackets. */
    public static List<Term> headingsOf(String heading) {
        Matcher rest = SUBTITLE.matcher(heading);
        return (rest.find() ? Stream.of(heading, heading.substring(0, rest.start())) : Stream.of(heading))
                .flatMap(text -> text.contains("&") ? Stream.of(text, text.replace("&", " and ")) : Stream.of(text))
                .map(Word::split)
                .filter(words -> !words.isEmpty() && words.size() <= MAX_HEADING_WORDS)
                .map(Term::heading)
                .distinct()
                .toList();
    }

    /** All the words of a heading as one term. */
    public static Term heading(List<Word> words) {
        StringBuilder heading = new StringBuilder(USUAL_HEADING_LENGTH).append(HEADING);
        for (int i = 0; i < words.size(); i++) {
            if (i > 0) {
                heading.append(' ');
            }
            heading.append(words.get(i).text());
        }
        return of(heading.toString());
    }

    /** Two neighbouring words as one term, which a segment has only if they are frequent there. */
    public static Term pair(String first, String second) {
        return of(PAIR + first + " " + second);
    }

    /** The headings that go on after these words, or after this much of the last. */
    @Internal
    public static Term headingsStarting(List<Word> words, boolean unfinished) {
        return new Term(heading(words).text + (unfinished ? "" : " "), false, true);
    }

    /** A word with just these accents. For a word without any, all that have some. */
    @Internal
    public static Term accented(String folded, String spelling) {
        boolean isPlain = spelling.equals(folded);
        return new Term(SPELLING + folded + " " + (isPlain ? "" : spelling), false, isPlain);
    }

    /** All words that hold this text. */
    @Internal
    public static Term inside(String text) {
        return of(INSIDE + text);
    }

    /** All words that end in this text. */
    @Internal
    public static Term ending(String text) {
        return of(ENDING + text);
    }

    /** This term where it is one of a word's {@link Aliases}. */
    @Internal
    public Term asAlias() {
        return new Term(ALIAS + text, glued, prefix);
    }

    /** This term, as an alias or not. */
    @Internal
    public Term orAlias() {
        return new Term(ITSELF_OR_ALIAS + text, glued, prefix);
    }

    /** Of a term from {@link #orAlias}, the two that it stands for. Of any other, itself. */
    @Internal
    public List<Term> alternatives() {
        if (!isOfKind(ITSELF_OR_ALIAS)) {
            return List.of(this);
        }
        Term itself = new Term(text.substring(1), glued, prefix);
        return List.of(itself, itself.asAlias());
    }

    /** Of a term from {@link #inside} or {@link #ending}, what is to be inside. */
    @Internal
    public @Nullable String innerText() {
        return isOfKind(INSIDE) || isEnding() ? text.substring(1) : null;
    }

    @Internal
    public boolean isEnding() {
        return isOfKind(ENDING);
    }

    /** Whether it is one term of an index, and does not stand for several. */
    @Internal
    public boolean isSingle() {
        return !prefix && !isOfKind(ITSELF_OR_ALIAS) && !isOfKind(INSIDE) && !isEnding();
    }

    @Internal
    public boolean isAlias() {
        return isOfKind(ALIAS);
    }

    private boolean isOfKind(char mark) {
        return !text.isEmpty() && text.charAt(0) == mark;
    }

    public static boolean isWord(byte firstByte) {
        return firstByte < 0 || firstByte > ' ';
    }

    /** Whether it is one of {@link #accented}. */
    @Internal
    public static boolean isAccented(byte firstByte) {
        return firstByte == SPELLING;
    }

    @Internal
    public static boolean isPair(byte firstByte) {
        return firstByte == PAIR;
    }

    public byte[] bytes() {
        return text.getBytes(StandardCharsets.UTF_8);
    }
}
