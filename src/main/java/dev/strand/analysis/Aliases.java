package dev.strand.analysis;

import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;

/**
 * The other words that a word of a document answers to: its usual letters ({@code еж} for {@code ёж}), a Korean noun
 * without its particle, and the parts of {@code parseInvoiceDate}. An index holds them apart from its words, so only a
 * forgiving search sees them.
 */
@Internal
public final class Aliases {
    /** Told of a term, and of the bytes that it stands for. */
    public interface Sink {
        void accept(Term term, int start, int end);
    }

    /** A longer word in mixed case is encoded data, whose parts mean nothing. */
    private static final int MAX_NAME_BYTES = 64;

    private Aliases() {}

    /** Visits those of the word in that range of bytes, and their stems. */
    public static void forEach(MappedText text, int start, int end, Stemmer stemmer, Sink aliases) {
        if (!text.wasAscii() && mayBeRewritten(text.bytes(), start, end)) {
            for (Word other : rewritten(Word.of(text, start, end, false))) {
                report(other, start, start + bytesOf(text, start, end, other.length()), stemmer, aliases);
            }
        }
        int part = start;
        for (int at = start + 1; at < end && end - start <= MAX_NAME_BYTES; at++) {
            if (startsPart(text, at, end)) {
                reportPart(text, part, at, stemmer, aliases);
                part = at;
            }
        }
        if (part > start) {
            reportPart(text, part, end, stemmer, aliases);
        }
    }

    /** The aliases that hold in both directions: all but the parts. */
    public static List<Word> rewritten(Word word) {
        if (MappedText.isAscii(word.text())) {
            return List.of();
        }
        String usual = ScriptFolding.fold(word.text());
        List<Word> others = new ArrayList<>();
        if (!usual.equals(word.text())) {
            others.add(new Word(usual, usual, word.glued()));
        }
        Hangul.nouns(usual).forEach(noun -> others.add(new Word(noun, noun, word.glued())));
        return others;
    }

    private static boolean mayBeRewritten(byte[] bytes, int start, int end) {
        int codePoint = 0;
        for (int at = start; at < end; at += Utf8.length(codePoint)) {
            codePoint = Utf8.codePointAt(bytes, at);
            if (ScriptFolding.fold(codePoint) != codePoint) {
                return true;
            }
        }
        return Hangul.isSyllable(codePoint);
    }

    /** A capital after a small letter, or the last of several that goes on in small ones, as in {@code XMLParser}. */
    private static boolean startsPart(MappedText text, int at, int end) {
        String written = text.original();
        int here = text.originalStart(at);
        if (!Character.isUpperCase(written.charAt(here)) || text.originalStart(at - 1) == here) {
            return false;
        }
        return Character.isLowerCase(written.charAt(text.originalStart(at - 1)))
                || (here + 2 < text.originalEnd(end)
                        && Character.isLowerCase(written.charAt(here + 1))
                        && Character.isLowerCase(written.charAt(here + 2)));
    }

    private static void reportPart(MappedText text, int start, int end, Stemmer stemmer, Sink aliases) {
        if (end - start > 1) {
            report(Word.of(text, start, end, false), start, end, stemmer, aliases);
        }
    }

    private static void report(Word alias, int start, int end, Stemmer stemmer, Sink aliases) {
        Term itself = alias.term();
        aliases.accept(itself.asAlias(), start, end);
        for (Term stem : stemmer.terms(alias)) {
            if (!stem.equals(itself)) {
                aliases.accept(stem.asAlias(), start, end);
            }
        }
    }

    /** The size of a word's first code points. */
    private static int bytesOf(MappedText text, int start, int end, int codePoints) {
        int at = start;
        for (int left = codePoints; left > 0 && at < end; left--) {
            at += Utf8.length(Utf8.codePointAt(text.bytes(), at));
        }
        return at - start;
    }
}
