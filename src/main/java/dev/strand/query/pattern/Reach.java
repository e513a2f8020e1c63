package dev.strand.query.pattern;

import dev.strand.Internal;

/** What some part of a pattern can span: so many UTF-16 units at most, of some characters. */
@Internal
public record Reach(int length, Alphabet alphabet) {

    static final Reach NONE = new Reach(0, Alphabet.NONE);

    Reach or(Reach other) {
        return new Reach(Math.max(length, other.length), alphabet.or(other.alphabet));
    }

    Reach then(Reach other) {
        return new Reach(capped((long) length + other.length), alphabet.or(other.alphabet));
    }

    Reach times(int count) {
        return new Reach(capped((long) length * count), alphabet);
    }

    /** The earliest place, down to a limit, from which it could span the text up to {@code end}. */
    int startBefore(CharSequence text, int end, int limit) {
        int start = end;
        while (start > limit && end - start < length && alphabet.has(text.charAt(start - 1))) {
            start--;
        }
        return start;
    }

    private static int capped(long length) {
        return (int) Math.min(Integer.MAX_VALUE, length);
    }
}
