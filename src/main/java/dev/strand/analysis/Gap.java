package dev.strand.analysis;

/**
 * Whether what stands between two words may be left out without changing what they say. Between letters it always
 * may. Between digits it may only group them: {@code 1,000} is {@code 1000}, but {@code 2.5} is never {@code 25}.
 */
enum Gap {
    OPTIONAL,
    /** Within a name's version, as in {@code libglib2.0-0}. People leave it out, but one that they type is meant. */
    IN_NAME,
    ESSENTIAL;

    /** From this length on, a number with hyphens is a code and no range. */
    static final int CODE_LENGTH = 5;

    /** From this many digits on, a number with spaces or points is a telephone number or the like. */
    private static final int LONG_NUMBER = 7;

    private static final int NAME_LETTERS = 3;

    /** How far to look to either side. It bounds the work on a long list of numbers. */
    private static final int REACH = 32;

    /** Takes the bytes between two words of a folded text. */
    static Gap of(byte[] text, int start, int end) {
        if (start == 0
                || start == end
                || !Character.isDigit(Utf8.codePointAt(text, end))
                || !Character.isDigit(Utf8.codePointBefore(text, start))) {
            return OPTIONAL;
        }
        if (end - start == 1 && groupsDigits(text, start)) {
            return OPTIONAL;
        }
        return end - start == 1 && isInName(text[start]) && followsName(text, start) ? IN_NAME : ESSENTIAL;
    }

    private static boolean groupsDigits(byte[] text, int at) {
        return switch (text[at]) {
            case ',', '\'' -> partsThousands(text, at);
            case ' ' -> partsThousands(text, at) || around(text, at, Gap::isDigit) >= LONG_NUMBER;
            case '-', '_' -> around(text, at, unit -> isDigit(unit) || isLetter(unit)) >= CODE_LENGTH;
            case '.' -> hasSecondPoint(text, at) && around(text, at, Gap::isDigit) >= LONG_NUMBER;
            default -> false;
        };
    }

    private static boolean partsThousands(byte[] text, int at) {
        int before = digits(text, at, -1);
        return digits(text, at, 1) == 3 && before <= 3 && !(before == 1 && text[at - 1] == '0');
    }

    private static boolean hasSecondPoint(byte[] text, int at) {
        int earlier = at - digits(text, at, -1) - 1;
        int later = at + digits(text, at, 1) + 1;
        return (unitAt(text, earlier) == '.' && digits(text, earlier, -1) > 0)
                || (unitAt(text, later) == '.' && digits(text, later, 1) > 0);
    }

    private static boolean followsName(byte[] text, int at) {
        int letters = 0;
        for (int i = at - 1; i >= Math.max(0, at - REACH) && isInName(text[i]); i--) {
            letters += isLetter(text[i]) ? 1 : 0;
        }
        return letters >= NAME_LETTERS;
    }

    /** How many bytes of a kind are in the run of groups that this separator joins. */
    private static int around(byte[] text, int at, Kind kind) {
        int count = 0;
        for (int step = -1; step <= 1; step += 2) {
            for (int i = at + step;
                    Math.abs(i - at) <= REACH && (kind.has(unitAt(text, i)) || unitAt(text, i) == text[at]);
                    i += step) {
                count += text[i] == text[at] ? 0 : 1;
            }
        }
        return count;
    }

    /** How many digits follow that byte, or come before it. */
    private static int digits(byte[] text, int at, int step) {
        int count = 0;
        while (count < REACH && isDigit(unitAt(text, at + step * (count + 1)))) {
            count++;
        }
        return count;
    }

    private static byte unitAt(byte[] text, int at) {
        return at >= 0 && at < text.length ? text[at] : 0;
    }

    private static boolean isInName(byte unit) {
        return isLetter(unit) || isDigit(unit) || "-_.+".indexOf(unit) >= 0;
    }

    private static boolean isLetter(byte unit) {
        return unit >= 'a' && unit <= 'z';
    }

    static boolean isDigit(byte unit) {
        return unit >= '0' && unit <= '9';
    }

    private interface Kind {
        boolean has(byte unit);
    }
}
