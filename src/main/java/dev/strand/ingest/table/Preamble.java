package dev.strand.ingest.table;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * The first lines of a text table. They are skipped before it is parsed, as a quote in a comment need not be closed.
 */
record Preamble(String text, List<Integer> lineStarts) {

    private static final Pattern LINE_START = Pattern.compile("\\A|\\r\\n|\\r|\\n");

    Preamble(String text) {
        this(
                text,
                LINE_START
                        .matcher(" " + text)
                        .results()
                        .map(Preamble::startAfter)
                        .toList());
    }

    int size() {
        return lineStarts.size();
    }

    /** The text from that line on. Lines count from 0. */
    String from(int line) {
        return text.substring(startOf(line));
    }

    int startOf(int line) {
        return line < size() ? lineStarts.get(line) : text.length();
    }

    String line(int line) {
        return text.substring(startOf(line), startOf(line + 1)).strip();
    }

    /** The line after the last of the comments that start at this one, with any empty lines between them. */
    int afterComments(int first) {
        int end = first;
        for (int line = first; line < size() && (line(line).isEmpty() || isComment(line(line))); line++) {
            end = line(line).isEmpty() ? end : line + 1;
        }
        return end;
    }

    private static boolean isComment(String line) {
        return line.startsWith("#") || line.startsWith("//");
    }

    /** The space before the text keeps its start from taking the place of a first line break. */
    private static int startAfter(MatchResult lineBreak) {
        return Math.max(0, lineBreak.end() - 1);
    }
}
