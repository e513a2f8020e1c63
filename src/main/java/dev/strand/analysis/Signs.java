package dev.strand.analysis;

import com.ibm.icu.text.UnicodeSet;
import dev.strand.Internal;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** What stands for a word although it has no letters: an emoji, or {@code &}. */
@Internal
public final class Signs {
    private static final Term AMPERSAND = Term.of("&").asAlias();
    private static final Set<String> AND = Set.of("and", "und", "et");

    private static final Pattern NEGATED = Pattern.compile("(?<!\\S)(?:-|NOT\\s++)\\S+");

    private Signs() {}

    /** The emoji that a query asks for, each once. */
    public static List<Term> emojiOf(String query) {
        if (MappedText.isAscii(query)) {
            return List.of();
        }
        MappedText folded = Folding.fold(NEGATED.matcher(query).replaceAll(" "));
        List<Term> emoji = new ArrayList<>();
        forEach(folded, 0, folded.bytes().length, (sign, start, end) -> {
            if (!sign.equals(AMPERSAND) && !emoji.contains(sign)) {
                emoji.add(sign);
            }
        });
        return emoji;
    }

    /** The sign that is read as this word, if there is one. */
    public static List<Term> readAs(Word word) {
        return AND.contains(word.text()) ? List.of(AMPERSAND) : List.of();
    }

    /** Visits the signs in a range of bytes. */
    public static void forEach(MappedText text, int from, int to, Aliases.Sink signs) {
        byte[] bytes = text.bytes();
        for (int at = from; at < to; at++) {
            if (bytes[at] == '&' && isAlone(bytes, at)) {
                signs.accept(AMPERSAND, at, at + 1);
            } else if (bytes[at] < 0
                    && !Utf8.isContinuation(bytes[at])
                    && Emoji.FIRST.contains(Utf8.codePointAt(bytes, at))
                    && (at == 0 || text.originalStart(at - 1) != text.originalStart(at))) {
                int end = at + 1;
                while (end < to && text.originalStart(end) == text.originalStart(at)) {
                    end++;
                }
                signs.accept(Emoji.term(text.text(at, end)), at, end);
            }
        }
    }

    /** Not half of the operator {@code &&}. */
    private static boolean isAlone(byte[] bytes, int at) {
        return (at == 0 || bytes[at - 1] != '&') && (at + 1 == bytes.length || bytes[at + 1] != '&');
    }

    /** A class of its own, so that ASCII text never loads ICU. */
    private static final class Emoji {
        private static final UnicodeSet FIRST =
                new UnicodeSet("[[:Extended_Pictographic:][:Regional_Indicator:]-[©®™]]").freeze();
        private static final UnicodeSet SKIN_TONES = new UnicodeSet("[:Emoji_Modifier:]").freeze();

        static Term term(String emoji) {
            StringBuilder plain = new StringBuilder();
            emoji.codePoints().filter(part -> !SKIN_TONES.contains(part)).forEach(plain::appendCodePoint);
            return Term.of(plain.toString()).asAlias();
        }
    }
}
