package dev.strand.strings;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Applies changes to a copy of a trie.
 *
 * <p>The branches on the way to the last key stay open as drafts, and are frozen when a key leads elsewhere. They are
 * on a stack of their own, because input decides how deep a trie gets.
 */
final class TrieEditor {

    private final Deque<Draft> path = new ArrayDeque<>();
    private byte[] lastKey = {};
    private long keyBytes;

    TrieEditor(@Nullable TrieNode root, long keyBytes) {
        this.keyBytes = keyBytes;
        path.push(root == null ? new Draft(0) : Draft.at(0, root));
    }

    void apply(Keyword change) {
        byte[] key = change.key();
        freezeDeeperThan(sharedLength(lastKey, key, 0, lastKey.length));
        lastKey = key;

        TrieNode node = path.element().take(key);
        while (node != null && !(node instanceof Keyword keyword && Arrays.equals(keyword.key(), key))) {
            int shared = sharedLength(node.best().key(), key, path.element().depth, node.depth());
            path.push(Draft.at(shared, node));
            node = path.element().take(key);
        }

        Keyword changed = node == null ? change : node.best().plus(change);
        if (changed.documents() < 0) {
            throw new IllegalArgumentException("More documents were removed than were added");
        }
        keyBytes -= node == null ? 0 : key.length;
        if (changed.documents() > 0) {
            keyBytes += key.length;
            path.element().add(changed);
        }
    }

    KeywordTrie finish() {
        freezeDeeperThan(0);
        return new KeywordTrie(path.pop().freeze(), keyBytes);
    }

    private void freezeDeeperThan(int depth) {
        while (path.element().depth > depth) {
            TrieNode frozen = path.pop().freeze();
            if (frozen != null) {
                path.element().add(frozen);
            }
        }
    }

    /** The length of the common prefix, known to be at least {@code from}, and capped at {@code to}. */
    private static int sharedLength(byte[] known, byte[] key, int from, int to) {
        int end = Math.min(to, key.length);
        int mismatch = Arrays.mismatch(known, from, end, key, from, end);
        return mismatch < 0 ? end : from + mismatch;
    }

    /** A branch being edited. Its labels are kept beside its children so that a look-up touches none of them. */
    private static final class Draft {

        private final int depth;
        private final List<TrieNode> children = new ArrayList<>();
        private short[] labels = new short[4];

        Draft(int depth) {
            this.depth = depth;
        }

        /** The node itself, opened, if it branches at this depth; otherwise a new branch that splits its edge. */
        static Draft at(int depth, TrieNode node) {
            Draft draft = new Draft(depth);
            if (node instanceof TrieBranch branch && branch.depth() == depth) {
                draft.children.addAll(Arrays.asList(branch.children()));
                draft.labels = branch.labels().clone();
            } else {
                draft.add(node);
            }
            return draft;
        }

        void add(TrieNode child) {
            if (children.size() == labels.length) {
                labels = Arrays.copyOf(labels, labels.length * 2);
            }
            labels[children.size()] = TrieBranch.label(child.best().key(), depth);
            children.add(child);
        }

        /** Removes and returns the child on the way to the key. */
        @Nullable
        TrieNode take(byte[] key) {
            short wanted = TrieBranch.label(key, depth);
            for (int i = 0; i < children.size(); i++) {
                if (labels[i] == wanted) {
                    System.arraycopy(labels, i + 1, labels, i, children.size() - i - 1);
                    return children.remove(i);
                }
            }
            return null;
        }

        @Nullable
        TrieNode freeze() {
            return TrieBranch.over(depth, children);
        }
    }
}
