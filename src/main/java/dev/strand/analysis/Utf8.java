package dev.strand.analysis;

/**
 * UTF-8 by code point. Unlike the JDK's encoder it gives a lone surrogate three bytes of its own, so that one neither
 * turns into a question mark nor matches half of a pair.
 */
final class Utf8 {

    private Utf8() {}

    static int length(int codePoint) {
        if (codePoint < 0x800) {
            return codePoint < 0x80 ? 1 : 2;
        }
        return codePoint < 0x10000 ? 3 : 4;
    }

    static boolean isContinuation(byte unit) {
        return unit < (byte) 0xC0;
    }

    /** Writes the code point and returns the position after it. */
    static int encode(int codePoint, byte[] bytes, int at) {
        int length = length(codePoint);
        int rest = codePoint;
        for (int i = length - 1; i > 0; i--, rest >>>= 6) {
            bytes[at + i] = (byte) (0x80 | (rest & 0x3F));
        }
        bytes[at] = (byte) (length == 1 ? rest : (0xFF00 >>> length) | rest);
        return at + length;
    }

    static int codePointBefore(byte[] bytes, int end) {
        int at = end - 1;
        while (isContinuation(bytes[at])) {
            at--;
        }
        return codePointAt(bytes, at);
    }

    static int codePointAt(byte[] bytes, int at) {
        int lead = bytes[at];
        if (lead >= 0) {
            return lead;
        }
        int length = Integer.numberOfLeadingZeros(~lead << 24);
        int codePoint = lead & (0x7F >>> length);
        for (int i = 1; i < length; i++) {
            codePoint = (codePoint << 6) | (bytes[at + i] & 0x3F);
        }
        return codePoint;
    }
}
