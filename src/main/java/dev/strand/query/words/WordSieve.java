package dev.strand.query.words;

import dev.strand.analysis.Language;
import dev.strand.analysis.Term;
import dev.strand.analysis.WordScanner;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells by how a word starts that it holds none of some terms. That is far quicker than stemming it. */
final class WordSieve {

    /** Of more, only the first letters are compared. */
    private static final int MAX_STARTS = 16;

    /** More tells nothing new, and this bounds the work at each byte of a text. */
    private static final int MAX_START_BYTES = 12;

    private final @Nullable Language language;

    /** With a character for each byte of UTF-8, since the JDK searches a string far faster than an array. */
    private final List<String> starts = new ArrayList<>();

    /** A bit for the first letter of each start. */
    private long initials;

    WordSieve(@Nullable Language language) {
        this.language = language;
    }

    void add(Term term) {
        String start = startOfItsWords(term);
        byte[] bytes = start.getBytes(StandardCharsets.UTF_8);
        String searched = new String(bytes, 0, Math.min(bytes.length, MAX_START_BYTES), StandardCharsets.ISO_8859_1);
        if (starts.size() <= MAX_STARTS && !starts.contains(searched)) {
            starts.add(searched);
        }
        initials |= start.isEmpty() ? -1L : 1L << start.codePointAt(0);
    }

    /** Takes a folded text. */
    Pass over(byte[] text) {
        return new Pass(text);
    }

    private String startOfItsWords(Term term) {
        String text = term.text();
        if (term.isAlias() || term.innerText() != null) {
            return "";
        }
        if (text.charAt(0) == Term.STEM) {
            return language == null ? "" : language.startOfWordsWith(text.substring(1));
        }
        return text.charAt(0) == Term.CHARACTER ? text.substring(1) : text;
    }

    /** The sieve on its way through one text. It is asked about the words in their order. */
    final class Pass {

        private final String text;

        /** Where each start was last found, or the end of the text. */
        private final int[] places = new int[starts.size()];

        private Pass(byte[] bytes) {
            text = new String(bytes, StandardCharsets.ISO_8859_1);
            Arrays.fill(places, -1);
        }

        boolean passes(WordScanner word) {
            return (initials >>> word.initial() & 1) != 0 && next(word.start()) == word.start();
        }

        /** No word that starts from there on and before the result passes. */
        int next(int from) {
            if (places.length > MAX_STARTS) {
                return from;
            }
            int first = text.length();
            for (int i = 0; i < places.length; i++) {
                if (places[i] < from) {
                    int found = text.indexOf(starts.get(i), from);
                    places[i] = found < 0 ? text.length() : found;
                }
                first = Math.min(first, places[i]);
            }
            return first;
        }
    }
}
