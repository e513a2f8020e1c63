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

    private final @Nullable Language language;
    private final List<byte[]> starts = new ArrayList<>();

    /** A bit for the first letter of each start. */
    private long initials;

    WordSieve(@Nullable Language language) {
        this.language = language;
    }

    void add(Term term) {
        String start = startOfItsWords(term);
        starts.add(start.getBytes(StandardCharsets.UTF_8));
        initials |= start.isEmpty() ? -1L : 1L << start.codePointAt(0);
    }

    /** Takes the text that is being scanned. */
    boolean passes(byte[] text, WordScanner word) {
        if ((initials >>> word.initial() & 1) == 0) {
            return false;
        }
        for (int i = 0; i < starts.size() && starts.size() <= MAX_STARTS; i++) {
            byte[] start = starts.get(i);
            int end = Math.min(text.length, word.start() + start.length);
            if (Arrays.equals(text, word.start(), end, start, 0, start.length)) {
                return true;
            }
        }
        return starts.size() > MAX_STARTS;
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
}
