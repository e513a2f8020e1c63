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

    TrieEditor(@Nullable TrieNode root) {
        Draft top = new Draft(0, new Slot(TrieBranch.END));
        if (root instanceof TrieBranch branch) {
            top.adopt(branch);
        } else if (root instanceof TrieLeaf leaf) {
            top.distribute(leaf.keywords());
        }
        path.push(top);
    }

    void apply(Keyword change) {
        byte[] key = change.key();
        int sharedWithLast = sharedLength(lastKey, key, 0, lastKey.length);
        while (path.element().depth > sharedWithLast) {
            path.pop().freeze();
        }
        lastKey = key;

        Slot slot = path.element().slotFor(key);
        while (slot.node instanceof TrieBranch branch) {
            path.push(new Draft(sharedLength(branch.best().key(), key, path.element().depth, branch.depth()), slot));
            path.element().adopt(branch);
            slot = path.element().slotFor(key);
        }
        List<Keyword> keywords = slot.open();
        add(change, keywords);
        if (keywords.size() > TrieLeaf.MAX_SIZE) {
            path.push(new Draft(TrieLeaf.sharedLength(keywords), slot));
            path.element().distribute(keywords);
        }
    }

    @Nullable
    TrieNode finish() {
        Slot root = path.getLast().target;
        while (!path.isEmpty()) {
            path.pop().freeze();
        }
        return root.close();
    }

    private static void add(Keyword change, List<Keyword> keywords) {
        Keyword changed = change;
        for (int i = 0; i < keywords.size(); i++) {
            if (Arrays.equals(keywords.get(i).key(), change.key())) {
                changed = keywords.remove(i).plus(change);
                break;
            }
        }
        if (changed.documents() < 0) {
            throw new IllegalArgumentException("More documents were removed than were added");
        }
        if (changed.documents() > 0) {
            keywords.add(changed);
        }
    }

    /** The length of the common prefix, known to be at least {@code from}, and capped at {@code to}. */
    private static int sharedLength(byte[] known, byte[] key, int from, int to) {
        int end = Math.min(to, key.length);
        int mismatch = Arrays.mismatch(known, from, end, key, from, end);
        return mismatch < 0 ? end : from + mismatch;
    }

    /** A child of a draft: a node as it was, or a leaf that has been unpacked, or nothing. */
    private static final class Slot {

        private final short label;
        private @Nullable TrieNode node;
        private @Nullable List<Keyword> keywords;

        Slot(short label) {
            this.label = label;
        }

        List<Keyword> open() {
            if (keywords == null) {
                keywords = node instanceof TrieLeaf leaf ? leaf.keywords() : new ArrayList<>();
                node = null;
            }
            return keywords;
        }

        @Nullable
        TrieNode close() {
            return keywords == null || keywords.isEmpty() ? node : TrieLeaf.of(keywords);
        }

        int size() {
            if (keywords != null) {
                return keywords.size();
            }
            return node == null ? 0 : node.size();
        }
    }

    /** A branch being edited, which goes into its parent's slot when it is frozen. */
    private static final class Draft {

        private final int depth;
        private final Slot target;
        private final List<Slot> slots = new ArrayList<>();

        Draft(int depth, Slot target) {
            this.depth = depth;
            this.target = target;
            target.node = null;
            target.keywords = null;
        }

        /** Takes the branch's children if it is at this depth. Otherwise this draft splits the edge to it. */
        void adopt(TrieBranch branch) {
            if (branch.depth() > depth) {
                slotFor(branch.best().key()).node = branch;
                return;
            }
            for (int i = 0; i < branch.children().length; i++) {
                slots.add(new Slot(branch.labels()[i]));
                slots.get(i).node = branch.children()[i];
            }
        }

        void distribute(List<Keyword> keywords) {
            keywords.forEach(keyword -> slotFor(keyword.key()).open().add(keyword));
        }

        Slot slotFor(byte[] key) {
            short label = TrieBranch.label(key, depth);
            for (int i = 0; i < slots.size(); i++) {
                if (slots.get(i).label == label) {
                    return slots.get(i);
                }
            }
            slots.add(new Slot(label));
            return slots.get(slots.size() - 1);
        }

        /** A branch that has become small enough turns into a leaf, and one with a single child into that child. */
        void freeze() {
            int size = 0;
            for (Slot slot : slots) {
                size += slot.size();
            }
            if (size <= TrieLeaf.MAX_SIZE) {
                slots.forEach(slot -> target.open().addAll(slot.open()));
                return;
            }
            List<TrieNode> children = new ArrayList<>(slots.size());
            for (Slot slot : slots) {
                TrieNode child = slot.close();
                if (child != null) {
                    children.add(child);
                }
            }
            target.node = children.size() == 1 ? children.get(0) : TrieBranch.over(depth, children);
        }
    }
}
