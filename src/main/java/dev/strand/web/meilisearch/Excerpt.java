package dev.strand.web.meilisearch;

import dev.strand.query.FieldSpan;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A text with tags around its matches, cropped to some words around the most of them.
 *
 * @param matches in order, and apart
 */
record Excerpt(String text, List<FieldSpan> matches) {

    private static final String UNSPACED = "\\p{IsHan}\\p{IsHiragana}\\p{IsKatakana}";

    /** In scripts without spaces, each character counts as one. */
    private static final Pattern WORD =
            Pattern.compile("[" + UNSPACED + "]\\p{M}*+|[\\p{L}\\p{N}\\p{M}&&[^" + UNSPACED + "]]++");

    record Markup(String before, String after, String cut) {}

    private record Range(int start, int end) {}

    /** Takes zero words for the whole text. */
    String render(int words, boolean highlights, Markup markup) {
        Range shown = words == 0 ? new Range(0, text.length()) : crop(words);
        StringBuilder rendered = new StringBuilder(shown.start > 0 ? markup.cut : "");
        int copied = shown.start;
        for (FieldSpan match : highlights ? matches : List.<FieldSpan>of()) {
            int start = Math.max(copied, match.start());
            int end = Math.min(shown.end, match.end());
            if (start < end) {
                rendered.append(text, copied, start)
                        .append(markup.before)
                        .append(text, start, end)
                        .append(markup.after);
                copied = end;
            }
        }
        return rendered.append(text, copied, shown.end)
                .append(shown.end < text.length() ? markup.cut : "")
                .toString();
    }

    private Range crop(int words) {
        IntList starts = new IntArrayList();
        IntList ends = new IntArrayList();
        IntList matched = new IntArrayList();
        int next = 0;
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            while (next < matches.size() && matches.get(next).end() <= word.start()) {
                next++;
            }
            if (next < matches.size() && matches.get(next).start() < word.end()) {
                matched.add(starts.size());
            }
            starts.add(word.start());
            ends.add(word.end());
        }
        int first = Math.max(0, Math.min(firstShown(matched, words), starts.size() - words));
        return new Range(
                first == 0 ? 0 : starts.getInt(first),
                starts.size() - first <= words ? text.length() : ends.getInt(first + words - 1));
    }

    /** Puts the earliest of the longest runs that fit in the middle. */
    private static int firstShown(IntList matched, int words) {
        int first = 0;
        for (int start = 0, end = 0, most = 0; start < matched.size(); start++) {
            while (end < matched.size() && matched.getInt(end) - matched.getInt(start) < words) {
                end++;
            }
            if (end - start > most) {
                most = end - start;
                first = matched.getInt(start) - (words - (matched.getInt(end - 1) - matched.getInt(start))) / 2;
            }
        }
        return first;
    }
}
