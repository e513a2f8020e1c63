package dev.strand.strings;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * A walk of a trie for the keys within a few edits of a word. An edit adds, drops, changes or swaps code points.
 *
 * <p>Each code point on the way down adds a row to the table of edit distances, of which only the band around the
 * diagonal can be small enough. A subtree is left as soon as its whole band is too large.
 */
final class NearWords {

    private static final int DEAD = -1;

    private final int[] word;
    private final int maxEdits;
    private final int width;

    /** Row r, at {@code r * width}, has the distances to the word's prefixes around length r, between two guards. */
    private final int[] rows;

    private final int[] path;

    /**
     * For each row, a bit for each code point that may follow it, by its low six bits. Once all edits are spent, only
     * the word's own letters around there may.
     */
    private final long[] followers;

    private final long[] lettersAround;

    /** Exactly one is used: for whole keys, or for the shortest prefixes of keys that are near. */
    private final Consumer<Keyword> keywords;

    private final Consumer<byte[]> prefixes;
    private final boolean wantsPrefixes;
    private final int shortestPrefix;

    private NearWords(
            int[] word, int maxEdits, Consumer<Keyword> keywords, Consumer<byte[]> prefixes, int shortestPrefix) {
        this.word = word;
        this.maxEdits = maxEdits;
        this.keywords = keywords;
        this.prefixes = prefixes;
        this.wantsPrefixes = shortestPrefix > 0;
        this.shortestPrefix = shortestPrefix;
        this.width = 2 * maxEdits + 3;
        this.path = new int[word.length + maxEdits + 2];
        this.rows = new int[path.length * width];
        this.followers = new long[path.length];
        this.lettersAround = new long[path.length];
        for (int row = 0; row < path.length; row++) {
            for (int at = Math.max(0, row - maxEdits - 1); at <= row + maxEdits && at < word.length; at++) {
                lettersAround[row] |= 1L << word[at];
            }
        }
        followers[0] = -1L;
        Arrays.fill(rows, maxEdits + 1);
        for (int length = 0; length <= Math.min(maxEdits, word.length); length++) {
            rows[cell(0, length)] = length;
        }
    }

    static void keywords(TrieNode root, int[] word, int maxEdits, int documents, Consumer<Keyword> found) {
        new NearWords(word, maxEdits, found, prefix -> {}, 0).walk(root, documents);
    }

    /** A prefix that lies inside a leaf is reported once for each of its keys. */
    static void prefixes(TrieNode root, int[] word, int maxEdits, int minLength, Consumer<byte[]> found) {
        new NearWords(word, maxEdits, keyword -> {}, found, minLength).walk(root, 0);
    }

    /** Passes over the keys with fewer documents. Those come last, among a branch's children and in a leaf. */
    private void walk(TrieNode root, int documents) {
        Deque<Visit> unvisited = new ArrayDeque<>();
        unvisited.push(new Visit(root, 0, 0));
        while (!unvisited.isEmpty()) {
            Visit visit = unvisited.pop();
            if (visit.node.best().documents() < documents) {
                continue;
            }
            byte[] key = visit.node.best().key();
            int end = visit.node.depth();
            while (end < key.length && key[end] < (byte) 0xC0) {
                end--;
            }
            int row = follow(key, visit.bytesRead, end, visit.row);
            if (row != DEAD && visit.node instanceof TrieBranch branch) {
                for (int i = 0; i < branch.labels().length; i++) {
                    short label = branch.labels()[i];
                    // Most children end at their label, which saves fetching them.
                    if (label < 0 || label >= 0x80 || mayFollow(row, label)) {
                        unvisited.push(new Visit(branch.children()[i], end, row));
                    }
                }
            } else if (row != DEAD) {
                searchLeaf((TrieLeaf) visit.node, end, row, documents);
            }
        }
    }

    private void searchLeaf(TrieLeaf leaf, int bytesRead, int row, int documents) {
        TrieLeaf.Cursor cursor = new TrieLeaf.Cursor(leaf);
        IntFunction<byte[]> keyUpTo = end -> Arrays.copyOf(cursor.keyword().key(), leaf.depth() + end - cursor.start());
        while (cursor.next() && cursor.documents() >= documents) {
            int last;
            if (bytesRead < leaf.depth()) {
                byte[] key = cursor.keyword().key();
                last = follow(key, bytesRead, key.length, row);
            } else {
                // A code point is at least a byte, so a key with too few bytes is too short.
                boolean tooShort = row + cursor.end() - cursor.start() < word.length - maxEdits;
                last = tooShort ? DEAD : follow(leaf.packed(), cursor.start(), cursor.end(), row, keyUpTo);
            }
            if (last != DEAD && isNear(last)) {
                keywords.accept(cursor.keyword());
            }
        }
    }

    private int follow(byte[] key, int from, int to, int fromRow) {
        return follow(key, from, to, fromRow, end -> Arrays.copyOf(key, end));
    }

    /** Adds a row for each code point in the range, and returns the last, or {@link #DEAD} to go no further. */
    private int follow(byte[] bytes, int from, int to, int fromRow, IntFunction<byte[]> keyUpTo) {
        int row = fromRow;
        for (int at = from; at < to; ) {
            int codePoint = bytes[at++];
            if (codePoint < 0) {
                codePoint &= 0x7F >>> Integer.numberOfLeadingZeros(~codePoint << 24);
                while (at < to && bytes[at] < (byte) 0xC0) {
                    codePoint = (codePoint << 6) | (bytes[at++] & 0x3F);
                }
            }
            if (!addRow(++row, codePoint)) {
                return DEAD;
            }
            if (wantsPrefixes && row >= shortestPrefix && isNear(row)) {
                prefixes.accept(keyUpTo.apply(at));
                return DEAD;
            }
        }
        return row;
    }

    private boolean mayFollow(int row, int codePoint) {
        return (followers[row] >>> codePoint & 1) != 0;
    }

    /** Says whether any distance in the new row is small enough. */
    private boolean addRow(int row, int codePoint) {
        if (!mayFollow(row - 1, codePoint)) {
            return false;
        }
        path[row] = codePoint;
        int least = maxEdits + 1;
        for (int length = Math.max(0, row - maxEdits); length <= Math.min(word.length, row + maxEdits); length++) {
            int at = cell(row, length);
            int distance = Math.min(rows[at - width + 1], rows[at - 1]) + 1;
            if (length > 0) {
                distance = Math.min(distance, rows[at - width] + (word[length - 1] == codePoint ? 0 : 1));
            }
            if (length > 1 && row > 1 && word[length - 2] == codePoint && word[length - 1] == path[row - 1]) {
                distance = Math.min(distance, rows[at - 2 * width] + 1);
            }
            rows[at] = distance;
            least = Math.min(least, distance);
        }
        followers[row] = least < maxEdits ? -1L : lettersAround[row];
        return least <= maxEdits;
    }

    private boolean isNear(int row) {
        return Math.abs(row - word.length) <= maxEdits && rows[cell(row, word.length)] <= maxEdits;
    }

    private int cell(int row, int length) {
        return row * width + length - row + maxEdits + 1;
    }

    /** A node, and the bytes of its path that the rows up to {@code row} stand for. */
    private record Visit(TrieNode node, int bytesRead, int row) {}
}
