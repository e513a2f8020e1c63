package dev.strand.query.filter;

import dev.strand.document.JsonText;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import tools.jackson.core.exc.StreamReadException;

/** The words, strings and signs of a filter. Keywords are read in any case. */
final class FilterScanner {

    private static final String DELIMITERS = "()[],=!<>\"";

    private final String text;
    private final boolean isMeilisearch;
    private int at;

    FilterScanner(String text, boolean isMeilisearch) {
        this.text = text;
        this.isMeilisearch = isMeilisearch;
    }

    boolean isAt(String token) {
        return text.startsWith(token, skipSpaces());
    }

    boolean hasEnded() {
        return skipSpaces() == text.length();
    }

    /** Takes what {@link #skipSpaces} has returned. */
    FilterScanner backTo(int place) {
        at = place;
        return this;
    }

    Literal literal(String wanted) {
        int start = skipSpaces();
        if (isMeilisearch && (isAt("\"") || isAt("'"))) {
            return new Literal(plainlyQuoted(start), true);
        }
        if (isAt("\"")) {
            return new Literal(quoted(start), true);
        }
        // Read as a bare word, 'sci-fi' would silently match nothing.
        if (start < text.length() && "'‘“„".indexOf(text.charAt(start)) >= 0) {
            throw expected(wanted + " in straight double quotes");
        }
        if (endOfWord() == start) {
            throw expected(wanted);
        }
        at = endOfWord();
        String word = text.substring(start, at);
        return new Literal(word, isMeilisearch && word.equalsIgnoreCase("null"));
    }

    /** A backslash escapes only the quote and itself. */
    private String plainlyQuoted(int start) {
        char quote = text.charAt(start);
        StringBuilder value = new StringBuilder();
        for (int end = start + 1; end < text.length(); end++) {
            if (text.charAt(end) == quote) {
                at = end + 1;
                return value.toString();
            }
            end += text.startsWith("\\" + quote, end) || text.startsWith("\\\\", end) ? 1 : 0;
            value.append(text.charAt(end));
        }
        throw expected("a string that is closed");
    }

    private String quoted(int start) {
        int end = start + 1;
        while (end < text.length() && text.charAt(end) != '"') {
            end += text.charAt(end) == '\\' ? 2 : 1;
        }
        try {
            String value = JsonText.unquote(text.substring(start, Math.min(end + 1, text.length())));
            at = end + 1;
            return value;
        } catch (StreamReadException malformed) {
            throw expected("a JSON string, closed and with valid escapes");
        }
    }

    boolean takeKeyword(String keyword) {
        return skipSpaces() + keyword.length() == endOfWord() && take(keyword);
    }

    boolean take(String token) {
        boolean found = text.regionMatches(true, skipSpaces(), token, 0, token.length());
        at += found ? token.length() : 0;
        return found;
    }

    void require(String token) {
        if (!take(token)) {
            throw expected("'" + token + "'");
        }
    }

    private int endOfWord() {
        int end = at;
        while (end < text.length() && !isSpace(text.charAt(end)) && DELIMITERS.indexOf(text.charAt(end)) < 0) {
            end++;
        }
        return end;
    }

    int skipSpaces() {
        while (at < text.length() && isSpace(text.charAt(at))) {
            at++;
        }
        return at;
    }

    private static boolean isSpace(char character) {
        return Character.isWhitespace(character) || Character.isSpaceChar(character);
    }

    Refusal expected(String wanted) {
        String found = at < text.length() ? Refusal.quote(text.substring(at)) : "the end";
        return new Refusal(Reason.INVALID_FILTER, "'filter' needs " + wanted + ", but has " + found + ".")
                .about("filter")
                .atColumn(text.codePointCount(0, at) + 1L);
    }
}
