package dev.strand.strings;

import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;

/**
 * The keywords of a subtree, most documents first, at the cost of one path each, whatever the subtree's size.
 *
 * <p>Every node knows its best keyword, which lies at the end of its chain of first children. Once that is taken, what
 * is left of the node is the later children of each branch on the chain, and the rest of the leaf. Those wait in a
 * heap.
 */
final class BestFirstIterator implements Iterator<Keyword> {

    private final PriorityQueue<Rest> waiting =
            new PriorityQueue<>(32, (a, b) -> Keyword.byDocuments(a.best(), b.best()));
    private @Nullable Rest taken;

    BestFirstIterator(TrieNode subtree) {
        offer(new TrieNode[] {subtree}, 0);
    }

    @Override
    public boolean hasNext() {
        if (taken instanceof Siblings siblings) {
            offer(siblings.nodes, siblings.first + 1);
            TrieNode node = siblings.nodes[siblings.first];
            for (; node instanceof TrieBranch branch; node = branch.children()[0]) {
                offer(branch.children(), 1);
            }
            TrieLeaf.Cursor cursor = new TrieLeaf.Cursor((TrieLeaf) node);
            cursor.next();
            offerNext(cursor);
        } else if (taken instanceof InLeaf inLeaf) {
            offerNext(inLeaf.cursor);
        }
        taken = null;
        return !waiting.isEmpty();
    }

    @Override
    public Keyword next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        Rest best = waiting.remove();
        taken = best;
        return best.best();
    }

    private void offer(TrieNode[] nodes, int first) {
        if (first < nodes.length) {
            waiting.add(new Siblings(nodes, first, nodes[first].best()));
        }
    }

    private void offerNext(TrieLeaf.Cursor cursor) {
        if (cursor.next()) {
            waiting.add(new InLeaf(cursor, cursor.keyword()));
        }
    }

    /** Keywords that are still to come, and the best of them. */
    private sealed interface Rest {
        Keyword best();
    }

    private record Siblings(TrieNode[] nodes, int first, Keyword best) implements Rest {}

    private record InLeaf(TrieLeaf.Cursor cursor, Keyword best) implements Rest {}
}
