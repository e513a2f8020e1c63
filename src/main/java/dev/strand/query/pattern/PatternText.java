package dev.strand.query.pattern;

import dev.strand.problem.Refusal;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A place in a pattern, and what RE2/J is to be given for the part before it. */
final class PatternText {

    private final String text;
    private final StringBuilder rewritten = new StringBuilder();
    private int copied;
    private int at;

    PatternText(String text) {
        this.text = text;
    }

    int at() {
        return at;
    }

    boolean hasMore() {
        return at < text.length();
    }

    boolean isAt(String expected) {
        return text.startsWith(expected, at);
    }

    boolean take(String expected) {
        boolean isThere = isAt(expected);
        at += isThere ? expected.length() : 0;
        return isThere;
    }

    /** Null if no such token comes next. The JDK's expressions only cut the user's into tokens. */
    @Nullable
    MatchResult take(Pattern token) {
        Matcher matcher = token.matcher(text).region(at, text.length());
        if (!matcher.lookingAt()) {
            return null;
        }
        at = matcher.end();
        return matcher;
    }

    int takeCodePoint() {
        int codePoint = text.codePointAt(at);
        at += Character.charCount(codePoint);
        return codePoint;
    }

    String since(int start) {
        return text.substring(start, at);
    }

    void replaceSince(int start, String replacement) {
        rewritten.append(text, copied, start).append(replacement);
        copied = at;
    }

    String rewritten() {
        return rewritten + text.substring(copied);
    }

    Refusal fault(int start, String complaint) {
        return Refusal.invalid("q", complaint).atColumn(text.codePointCount(0, start) + 1L);
    }
}
