package dev.strand.strings;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** The keywords of a subtree in key order, from an offset. Subtrees before the offset are skipped by their sizes. */
final class KeyOrderIterator implements Iterator<Keyword> {

    private final Deque<TrieNode> unvisited = new ArrayDeque<>();
    private Iterator<Keyword> inLeaf = Collections.emptyIterator();
    private int toSkip;

    KeyOrderIterator(TrieNode subtree, int offset) {
        unvisited.push(subtree);
        toSkip = offset;
    }

    @Override
    public boolean hasNext() {
        while (!inLeaf.hasNext() && !unvisited.isEmpty()) {
            TrieNode node = unvisited.pop();
            if (node.size() <= toSkip) {
                toSkip -= node.size();
            } else if (node instanceof TrieBranch branch) {
                Arrays.stream(branch.children())
                        .sorted((a, b) -> Keyword.byKey(b.best(), a.best()))
                        .forEachOrdered(unvisited::push);
            } else {
                List<Keyword> keywords = ((TrieLeaf) node).keywords();
                keywords.sort(Keyword::byKey);
                inLeaf = keywords.listIterator(toSkip);
                toSkip = 0;
            }
        }
        return inLeaf.hasNext();
    }

    @Override
    public Keyword next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return inLeaf.next();
    }
}
