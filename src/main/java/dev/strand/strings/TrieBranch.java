package dev.strand.strings;

import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A place where keys part ways. It has two children or more, which is what makes the trie compressed.
 *
 * @param children ordered by their best keywords, so that a top-k search looks at one child at a time
 * @param labels for each child, the byte of its keys at {@code depth}, or {@link #END} for the key that ends here
 */
record TrieBranch(int depth, Keyword best, int size, TrieNode[] children, short[] labels) implements TrieNode {

    static final short END = -1;

    private static final Comparator<TrieNode> BEST_FIRST = (a, b) -> Keyword.compareRank(a.best(), b.best());

    /** The smallest node that holds the children, or null if there are none. Reorders the list. */
    static @Nullable TrieNode over(int depth, List<TrieNode> children) {
        if (children.size() < 2) {
            return children.isEmpty() ? null : children.get(0);
        }
        children.sort(BEST_FIRST);
        short[] labels = new short[children.size()];
        int size = 0;
        for (int i = 0; i < labels.length; i++) {
            labels[i] = label(children.get(i).best().key(), depth);
            size += children.get(i).size();
        }
        return new TrieBranch(depth, children.get(0).best(), size, children.toArray(TrieNode[]::new), labels);
    }

    static short label(byte[] key, int depth) {
        return depth < key.length ? (short) (key[depth] & 0xFF) : END;
    }

    /** The child on the way to the key. Likely keys are found early, because the best children come first. */
    @Nullable
    TrieNode childToward(byte[] key) {
        short wanted = label(key, depth);
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] == wanted) {
                return children[i];
            }
        }
        return null;
    }
}
