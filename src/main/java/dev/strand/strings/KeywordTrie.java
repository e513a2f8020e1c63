package dev.strand.strings;

import dev.strand.Internal;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * A compressed trie of keywords with their counts. No question walks more of it than it returns.
 *
 * <p>It is persistent: a change copies the paths that it touches and shares the rest, so a reader keeps a consistent
 * trie for as long as it likes, without a lock.
 */
public final class KeywordTrie {

    public static final KeywordTrie EMPTY = new KeywordTrie(null);

    private final @Nullable TrieNode root;

    private KeywordTrie(@Nullable TrieNode root) {
        this.root = root;
    }

    /**
     * Adds each change's counts to its keyword. A keyword left with no documents is removed, and its nodes with it.
     * Any order of changes works; in key order each node is copied only once.
     */
    public KeywordTrie plus(List<Keyword> changes) {
        TrieEditor editor = new TrieEditor(root);
        changes.forEach(editor::apply);
        return new KeywordTrie(editor.finish());
    }

    public @Nullable Keyword get(byte[] key) {
        TrieNode node = nodeOver(key);
        if (node instanceof TrieBranch branch) {
            node = branch.depth() == key.length ? branch.childToward(key) : null;
        }
        if (node instanceof TrieLeaf leaf) {
            for (Keyword keyword : leaf.keywords(key)) {
                if (keyword.key().length == key.length) {
                    return keyword;
                }
            }
        }
        return null;
    }

    /** The lengths of the keys that a text starts with, ascending, found in one descent. */
    @Internal
    public int[] lengthsStarting(byte[] text) {
        IntArrayList lengths = new IntArrayList();
        TrieNode node = root;
        while (node instanceof TrieBranch branch && isOnTheWay(branch, text)) {
            if (branch.hasKeyEndingHere()) {
                lengths.add(branch.depth());
            }
            node = branch.depth() < text.length ? branch.childToward(text) : null;
        }
        if (node instanceof TrieLeaf leaf && isOnTheWay(leaf, text)) {
            for (TrieLeaf.Cursor key = new TrieLeaf.Cursor(leaf); key.next(); ) {
                int length = leaf.depth() + key.end() - key.start();
                if (length <= text.length
                        && (length == leaf.depth() || leaf.packed()[key.end() - 1] == text[length - 1])
                        && Arrays.equals(leaf.packed(), key.start(), key.end(), text, leaf.depth(), length)) {
                    lengths.add(length);
                }
            }
        }
        int[] ascending = lengths.toIntArray();
        Arrays.sort(ascending);
        return ascending;
    }

    /** The trie of those keywords that start with the prefix, in O(prefix). */
    public KeywordTrie under(byte[] prefix) {
        TrieNode node = nodeOver(prefix);
        if (node instanceof TrieLeaf leaf && leaf.depth() < prefix.length) {
            List<Keyword> keywords = leaf.keywords(prefix);
            return keywords.isEmpty() ? EMPTY : new KeywordTrie(TrieLeaf.of(keywords));
        }
        return new KeywordTrie(node);
    }

    /** The keywords that start with the prefix, most documents first, then by text. Each is found when asked for. */
    public Iterator<Keyword> completions(byte[] prefix) {
        TrieNode node = nodeOver(prefix);
        if (node instanceof TrieLeaf leaf) {
            return leaf.keywords(prefix).iterator();
        }
        return node == null ? Collections.emptyIterator() : new BestFirstIterator(node);
    }

    /** The keywords within that many edits of a word, in no useful order. A swap of two code points is one edit. */
    public List<Keyword> near(int[] word, int maxEdits) {
        return near(word, maxEdits, 0);
    }

    /** The same, of those that at least so many documents have. The others are never looked at. */
    @Internal
    public List<Keyword> near(int[] word, int maxEdits, int documents) {
        List<Keyword> found = new ArrayList<>();
        if (root != null) {
            NearWords.keywords(root, word, maxEdits, documents, found::add);
        }
        return found;
    }

    /** The shortest starts of keys that are within that many edits of a word which is longer than that. */
    public List<byte[]> nearPrefixes(int[] word, int maxEdits) {
        return nearPrefixes(word, maxEdits, 1);
    }

    /** The same, of the starts that have at least that many code points. */
    @Internal
    public List<byte[]> nearPrefixes(int[] word, int maxEdits, int minLength) {
        Set<byte[]> found = new TreeSet<>(Arrays::compareUnsigned);
        if (root != null) {
            NearWords.prefixes(root, word, maxEdits, minLength, found::add);
        }
        return List.copyOf(found);
    }

    /** Most occurrences first, then by key. */
    public Iterator<Keyword> byOccurrences() {
        return root == null ? Collections.emptyIterator() : new CommonestFirstIterator(root);
    }

    /** In code point order, less the first {@code offset}, which are passed over by the subtree. */
    public Iterator<Keyword> byKey(int offset) {
        return root == null ? Collections.emptyIterator() : new KeyOrderIterator(root, offset);
    }

    public int size() {
        return root == null ? 0 : root.size();
    }

    /** The sum over all keywords. */
    public long occurrences() {
        return root == null ? 0 : root.occurrences();
    }

    /** The longest run of whole code points that all keys start with. */
    public String commonPrefix() {
        if (root == null) {
            return "";
        }
        byte[] key = root.best().key();
        int end = root.depth();
        while (end < key.length && key[end] < (byte) 0xC0) {
            end--;
        }
        return new String(key, 0, end, StandardCharsets.UTF_8);
    }

    /** An estimate of the heap held. */
    public long memoryBytes() {
        return root == null ? 0 : root.memoryBytes();
    }

    private static boolean isOnTheWay(TrieNode node, byte[] text) {
        return node.depth() <= text.length && Arrays.equals(node.best().key(), 0, node.depth(), text, 0, node.depth());
    }

    /**
     * The smallest node that has all keys with the prefix. A leaf may have others too. The descent goes by the
     * branching bytes alone, and the bytes in between are checked with one comparison.
     */
    private @Nullable TrieNode nodeOver(byte[] prefix) {
        TrieNode node = root;
        while (node instanceof TrieBranch branch && branch.depth() < prefix.length) {
            node = branch.childToward(prefix);
        }
        if (node == null) {
            return null;
        }
        int known = Math.min(node.depth(), prefix.length);
        return Arrays.equals(node.best().key(), 0, known, prefix, 0, known) ? node : null;
    }
}
