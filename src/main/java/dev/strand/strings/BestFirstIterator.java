package dev.strand.strings;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The keywords of a subtree in rank order, at the cost of one path each, whatever the subtree's size.
 *
 * <p>Every node knows its best keyword, which lies at the end of its chain of first children. Once that is taken, what
 * is left of the node is the later children of each branch on the chain. Those wait in a heap.
 */
final class BestFirstIterator implements Iterator<Keyword> {

    private final PriorityQueue<Siblings> waiting = new PriorityQueue<>(32);
    private @Nullable TrieNode taken;

    BestFirstIterator(TrieNode subtree) {
        offer(new TrieNode[] {subtree}, 0);
    }

    @Override
    public boolean hasNext() {
        for (; taken instanceof TrieBranch branch; taken = branch.children()[0]) {
            offer(branch.children(), 1);
        }
        return !waiting.isEmpty();
    }

    @Override
    public Keyword next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Siblings best = waiting.remove();
        offer(best.nodes, best.first + 1);
        taken = best.nodes[best.first];
        return best.keyword;
    }

    private void offer(TrieNode[] nodes, int first) {
        if (first < nodes.length) {
            waiting.add(new Siblings(nodes, first, nodes[first].best()));
        }
    }

    /** The nodes from {@code first} on, and the best keyword among them. */
    private record Siblings(TrieNode[] nodes, int first, Keyword keyword) implements Comparable<Siblings> {

        @Override
        public int compareTo(Siblings other) {
            return Keyword.compareRank(keyword, other.keyword);
        }
    }
}
