package dev.strand.strings;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/** The keywords of a subtree, most occurrences first. A node is opened only when its commonest keyword is next. */
final class CommonestFirstIterator implements Iterator<Keyword> {

    private final PriorityQueue<Waiting> waiting =
            new PriorityQueue<>((a, b) -> Keyword.byOccurrences(a.commonest, b.commonest));

    CommonestFirstIterator(TrieNode subtree) {
        waiting.add(new Waiting(subtree.commonest(), subtree));
    }

    @Override
    public boolean hasNext() {
        return !waiting.isEmpty();
    }

    @Override
    public Keyword next() {
        while (hasNext()) {
            Waiting first = waiting.remove();
            if (first.node instanceof TrieBranch branch) {
                for (TrieNode child : branch.children()) {
                    waiting.add(new Waiting(child.commonest(), child));
                }
            } else if (first.node instanceof TrieLeaf leaf) {
                leaf.keywords().forEach(keyword -> waiting.add(new Waiting(keyword, null)));
            } else {
                return first.commonest;
            }
        }
        throw new NoSuchElementException();
    }

    /** A node or, without one, just the keyword. */
    private record Waiting(Keyword commonest, @Nullable TrieNode node) {}
}
