package dev.strand.query.pattern;

import com.google.re2j.Matcher;
import dev.strand.Internal;
import dev.strand.problem.Deadline;
import dev.strand.query.match.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts a pattern's matches in one text, from left to right, each after the end of the last. It tries the recogniser
 * at each start, which could take quadratic time, so past a linear budget it leaves the rest to RE2/J.
 */
@Internal
public final class Matching {

    /** RE2/J takes about as long for a character as so many steps of the recogniser do. */
    private static final int STEPS_A_CHARACTER = 16;

    private static final int NO_MATCH = -1;
    private static final int DOUBT = -2;

    private final Regex regex;
    private final @Nullable Recogniser recogniser;
    private final CharSequence text;
    private final int maxListed;
    private final Deadline deadline;
    private final List<Span> listed = new ArrayList<>();
    private @Nullable Matcher matcher;
    private long stepsLeft;
    private long count;

    /** All matches that start before it are counted. */
    private int next;

    /** The end of the shortest match that the recogniser last found. */
    private int firstEnd;

    Matching(Regex regex, CharSequence text, int maxListed, Deadline deadline) {
        this.regex = regex;
        this.recogniser = regex.recogniser();
        this.text = text;
        this.maxListed = maxListed;
        this.deadline = deadline;
        this.stepsLeft = (long) text.length() * STEPS_A_CHARACTER;
    }

    /** It leaps over runs of the pattern's characters that are too short for a match, reading each from its end. */
    public Matching everywhere() {
        Reach shortest = regex.shortest();
        while (next + shortest.length() <= text.length()) {
            int end = next + shortest.length();
            int start = shortest.startBefore(text, end, next);
            if (start > next) {
                next = start;
            } else {
                while (end < text.length() && shortest.alphabet().has(text.charAt(end))) {
                    end++;
                }
                tryStartsUpTo(end - shortest.length());
                next = Math.max(next, end);
            }
        }
        return this;
    }

    /** To be told in order of each place where one of a clue's anchors starts, and of what may come before any. */
    public void around(int anchor, Reach before) {
        if (anchor >= next) {
            next = before.startBefore(text, anchor, next);
            tryStartsUpTo(anchor);
        }
    }

    public long count() {
        return count;
    }

    public List<Span> listed() {
        return listed;
    }

    private void tryStartsUpTo(int last) {
        while (next <= last) {
            deadline.checkNowAndThen();
            int end = recogniser == null ? DOUBT : skipToAMatch(recogniser, last);
            if (end >= 0) {
                add(next, end);
            } else if (end == DOUBT) {
                askRe2();
            }
        }
    }

    /** Moves on to where one may start, and returns its end. */
    private int skipToAMatch(Recogniser automaton, int last) {
        for (int start = next; start <= last; start++) {
            int end = automaton.step(Recogniser.START, text.charAt(start)) == Recogniser.DEAD
                    ? NO_MATCH
                    : longestFrom(automaton, start);
            if (end != NO_MATCH) {
                next = start;
                return end == DOUBT || end == firstEnd || automaton.takesLongest() || isAsGoodAsAny(automaton, end)
                        ? end
                        : DOUBT;
            }
        }
        next = last + 1;
        return NO_MATCH;
    }

    /** Of several ends, RE2 need not take the last. The count is the same, unless another match starts between them. */
    private boolean isAsGoodAsAny(Recogniser automaton, int lastEnd) {
        boolean isSame = count >= maxListed;
        for (int start = firstEnd; isSame && start < lastEnd; start++) {
            isSame = longestFrom(automaton, start) == NO_MATCH;
        }
        return isSame;
    }

    private int longestFrom(Recogniser automaton, int start) {
        if (isInsideAPair(start) || !automaton.mayStartAt(text, start)) {
            return NO_MATCH;
        }
        boolean isSure = automaton.isExact();
        int end = NO_MATCH;
        int at = start;
        for (int state = Recogniser.START; stepsLeft > 0 && state != Recogniser.DEAD && at < text.length(); ) {
            char unit = text.charAt(at++);
            if (unit >= Alphabet.ASCII) {
                isSure = false;
                at += isInsideAPair(at) ? 1 : 0;
            }
            state = automaton.step(state, unit);
            if (state != Recogniser.DEAD && automaton.mayEndAt(state, text, at)) {
                if (!isSure) {
                    return DOUBT;
                }
                firstEnd = end == NO_MATCH ? at : firstEnd;
                end = at;
            }
        }
        if (stepsLeft <= 0) {
            return DOUBT;
        }
        stepsLeft -= at - start;
        return end;
    }

    private boolean isInsideAPair(int at) {
        return at > 0
                && at < text.length()
                && Character.isLowSurrogate(text.charAt(at))
                && Character.isHighSurrogate(text.charAt(at - 1));
    }

    private void askRe2() {
        matcher = matcher != null ? matcher : regex.matcher().matcher(new Watched(text, deadline));
        if (matcher.find(next)) {
            add(matcher.start(), matcher.end());
        } else {
            next = text.length();
        }
    }

    private void add(int start, int end) {
        if (count++ < maxListed) {
            listed.add(new Span(start, end));
        }
        next = end;
    }

    /** RE2/J cannot be interrupted, but the text that it reads can end it. */
    private record Watched(CharSequence text, Deadline deadline) implements CharSequence {

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            deadline.checkNowAndThen();
            return text.charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text.toString();
        }
    }
}
