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
record TrieBranch(
        int depth,
        Keyword best,
        Keyword commonest,
        int size,
        long occurrences,
        long memoryBytes,
        TrieNode[] children,
        short[] labels)
        implements TrieNode {

    static final short END = -1;

    private static final int OBJECT_BYTES = 96;
    private static final Comparator<TrieNode> BEST_FIRST = (a, b) -> Keyword.byDocuments(a.best(), b.best());

    /** Reorders the list. */
    static TrieBranch over(int depth, List<TrieNode> children) {
        children.sort(BEST_FIRST);
        short[] labels = new short[children.size()];
        Keyword commonest = children.get(0).commonest();
        int size = 0;
        long occurrences = 0;
        long memoryBytes = OBJECT_BYTES + 6L * labels.length;
        for (int i = 0; i < labels.length; i++) {
            TrieNode child = children.get(i);
            labels[i] = label(child.best().key(), depth);
            commonest = Keyword.byOccurrences(child.commonest(), commonest) < 0 ? child.commonest() : commonest;
            size += child.size();
            occurrences += child.occurrences();
            memoryBytes += child.memoryBytes();
        }
        return new TrieBranch(
                depth,
                children.get(0).best(),
                commonest,
                size,
                occurrences,
                memoryBytes,
                children.toArray(TrieNode[]::new),
                labels);
    }

    static short label(byte[] key, int depth) {
        return depth < key.length ? (short) (key[depth] & 0xFF) : END;
    }

    /** The child on the way to the key. Likely keys are found early, because the best children come first. */
    @Nullable
    TrieNode childToward(byte[] key) {
        return child(label(key, depth));
    }

    boolean hasKeyEndingHere() {
        return child(END) != null;
    }

    private @Nullable TrieNode child(short wanted) {
        for (int i = 0; i < labels.length; i++) {
            if (labels[i] == wanted) {
                return children[i];
            }
        }
        return null;
    }
}
