package dev.strand.query.match;

import com.ibm.icu.text.BreakIterator;
import com.ibm.icu.util.ULocale;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The best passage of a text, as HTML in which only the {@code mark} tags are markup. */
public final class Snippet {

    /** About two lines. A text up to a quarter longer is shown whole. */
    private static final int LENGTH = 160;

    /** How far an edge may move to fall between words. */
    private static final int SLACK = 20;

    private static final char FIRST_MARK = 0x300;

    /** A bit for each character that HTML must not see. */
    private static final long ESCAPED = 1L << '&' | 1L << '<' | 1L << '>' | 1L << '"' | 1L << '\'';

    private final String text;
    private @Nullable BreakIterator characters;
    private final StringBuilder html = new StringBuilder(2 * LENGTH);

    private Snippet(String text) {
        this.text = text;
    }

    /** Takes at least one mark. They are in order and do not overlap. */
    public static String of(String text, List<Mark> marks) {
        return new Snippet(text).around(marks);
    }

    private String around(List<Mark> marks) {
        int from = 0;
        int to = text.length();
        if (to > LENGTH + LENGTH / 4) {
            List<Mark> best = bestPassage(marks);
            int first = best.get(0).start();
            int last = best.get(best.size() - 1).end();
            int spare = Math.max(0, LENGTH - (last - first));
            int before = Math.max(spare / 3, spare - (text.length() - last));
            from = startOfWord(Math.max(0, first - before), first);
            to = endOfWord(Math.min(text.length(), Math.max(last, from + LENGTH)), last);
        }
        int copied = from;
        for (Mark mark : marks) {
            int start = Math.max(copied, floor(mark.start()));
            int end = Math.min(to, ceiling(mark.end()));
            if (start < end) {
                escape(copied, start).append("<mark>");
                escape(start, end).append("</mark>");
                copied = end;
            }
        }
        // With these in it, the builder would take two bytes a character, and no longer copy whole strings at once.
        return (from > 0 ? "…" : "") + escape(copied, to).toString() + (to < text.length() ? "…" : "");
    }

    /** The run that fits and shows the most parts of the query, then the most marks, then comes first. */
    private static List<Mark> bestPassage(List<Mark> marks) {
        List<Mark> best = List.of();
        long bestKinds = 0;
        BitSet seen = new BitSet();
        for (int start = 0, end = 1; start < marks.size(); start++) {
            end = Math.max(end, start + 1);
            while (end < marks.size() && marks.get(end).end() - marks.get(start).start() <= LENGTH) {
                end++;
            }
            List<Mark> run = marks.subList(start, end);
            seen.clear();
            run.forEach(mark -> seen.set(mark.kind()));
            long kinds = seen.cardinality();
            if (kinds > bestKinds || (kinds == bestKinds && run.size() > best.size())) {
                best = run;
                bestKinds = kinds;
            }
        }
        return best;
    }

    private int startOfWord(int position, int atMost) {
        for (int at = position; at > 0 && at <= Math.min(atMost, position + SLACK); at++) {
            if (Character.isWhitespace(text.charAt(at - 1))) {
                return floor(at);
            }
        }
        return floor(position);
    }

    private int endOfWord(int position, int atLeast) {
        for (int at = position; at < text.length() && at >= Math.max(atLeast, position - SLACK); at--) {
            if (Character.isWhitespace(text.charAt(at))) {
                return ceiling(at);
            }
        }
        return ceiling(position);
    }

    private int floor(int position) {
        return isBoundary(position) ? position : characters().preceding(position);
    }

    private int ceiling(int position) {
        return isBoundary(position) ? position : characters().following(position);
    }

    /** ICU takes microseconds to set up, and is not needed between two Latin characters. */
    private boolean isBoundary(int position) {
        if (position == 0 || position == text.length()) {
            return true;
        }
        char before = text.charAt(position - 1);
        return (before < FIRST_MARK && before != '\r' && text.charAt(position) < FIRST_MARK)
                || characters().isBoundary(position);
    }

    private BreakIterator characters() {
        if (characters == null) {
            characters = BreakIterator.getCharacterInstance(ULocale.ROOT);
            characters.setText(text);
        }
        return characters;
    }

    private StringBuilder escape(int from, int to) {
        int copied = from;
        for (int at = from; at < to; at++) {
            char next = text.charAt(at);
            // One test, as half of all characters are under 64 and a branch on that would often go wrong.
            if ((ESCAPED >>> next & (next - Long.SIZE) >>> 31) == 0) {
                continue;
            }
            String entity = switch (next) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                case '"' -> "&quot;";
                default -> "&#39;";
            };
            html.append(text.substring(copied, at)).append(entity);
            copied = at + 1;
        }
        // A whole string is copied at once, and a range a character at a time.
        return html.append(text.substring(copied, to));
    }
}
