package dev.strand.query.match;

import java.util.Arrays;

/** Keeps the first matches by start, of matches that arrive by end. Those with one start stay in that order. */
final class FirstMatches {

    interface Visitor {
        void visit(int entry, int start);
    }

    /** Matches arrive nearly in order. Only deeply nested ones need a real sort. */
    private static final int MAX_MOVES = 16;

    private final int wanted;

    /** A start, above the match's place in {@link #entries}. */
    private long[] keys = new long[128];

    private int[] entries = new int[keys.length];
    private int size;
    private boolean sorted = true;

    /** Once enough are known, a match must start before this. */
    private int cutOff;

    FirstMatches(int wanted) {
        this.wanted = wanted;
        this.cutOff = wanted == 0 ? 0 : Integer.MAX_VALUE;
    }

    void add(int entry, int start) {
        if (start >= cutOff) {
            return;
        }
        if (size == keys.length) {
            makeRoom();
        }
        long key = ((long) start << Integer.SIZE) | size;
        int place = size;
        for (; place > Math.max(0, size - MAX_MOVES) && keys[place - 1] > key; place--) {
            keys[place] = keys[place - 1];
        }
        keys[place] = key;
        sorted &= place == 0 || keys[place - 1] < key;
        entries[size++] = entry;
    }

    void forEach(Visitor visitor) {
        if (!sorted) {
            Arrays.sort(keys, 0, size);
        }
        for (int i = 0; i < Math.min(size, wanted); i++) {
            visitor.visit(entries[(int) keys[i]], (int) (keys[i] >>> Integer.SIZE));
        }
    }

    /** Grows to twice what is wanted, and from then on drops the later half. */
    private void makeRoom() {
        if (size / 2 < wanted) {
            keys = Arrays.copyOf(keys, 2 * size);
            entries = Arrays.copyOf(entries, 2 * size);
            return;
        }
        Arrays.sort(keys);
        int[] kept = new int[size];
        for (size = 0; size < wanted; size++) {
            kept[size] = entries[(int) keys[size]];
            cutOff = (int) (keys[size] >>> Integer.SIZE);
            keys[size] = ((long) cutOff << Integer.SIZE) | size;
        }
        entries = kept;
    }
}
