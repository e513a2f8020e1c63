package dev.strand.strings;

import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A compressed trie of keywords with their counts.
 *
 * <p>It is persistent: a change copies the paths that it touches and shares the rest, so a reader keeps a consistent
 * trie for as long as it likes, without a lock.
 */
public final class KeywordTrie {

    public static final KeywordTrie EMPTY = new KeywordTrie(null, 0);

    /** A leaf, its key's header and its share of the branches, with compressed pointers. Measured on a dictionary. */
    private static final int BYTES_PER_KEYWORD = 104;

    private final @Nullable TrieNode root;
    private final long keyBytes;

    KeywordTrie(@Nullable TrieNode root, long keyBytes) {
        this.root = root;
        this.keyBytes = keyBytes;
    }

    /**
     * Adds each change's counts to its keyword. A keyword left with no documents is removed, and its nodes with it.
     * Any order of changes works; in key order each branch is copied only once.
     */
    public KeywordTrie plus(List<Keyword> changes) {
        TrieEditor editor = new TrieEditor(root, keyBytes);
        changes.forEach(editor::apply);
        return editor.finish();
    }

    /** The keywords that start with the prefix, most documents first, then by text. Each is found when asked for. */
    public Iterator<Keyword> completions(byte[] prefix) {
        TrieNode subtree = subtree(prefix);
        return subtree == null ? Collections.emptyIterator() : new BestFirstIterator(subtree);
    }

    public int size() {
        return root == null ? 0 : root.size();
    }

    /** An estimate of the heap held. */
    public long memoryBytes() {
        return keyBytes + (long) size() * BYTES_PER_KEYWORD;
    }

    /** Descends by the branching bytes alone, then checks the bytes in between with one comparison. */
    private @Nullable TrieNode subtree(byte[] prefix) {
        TrieNode node = root;
        while (node instanceof TrieBranch branch && branch.depth() < prefix.length) {
            node = branch.childToward(prefix);
        }
        boolean found = node != null
                && node.depth() >= prefix.length
                && Arrays.equals(node.best().key(), 0, prefix.length, prefix, 0, prefix.length);
        return found ? node : null;
    }
}
