package dev.strand.query.sharded;

import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/** Items that are asked for a round at a time, and only as far as they are read. */
abstract class Rounds<T> implements Iterator<T> {
    private Iterator<T> round = Collections.emptyIterator();

    abstract boolean isOver();

    /** May be empty. */
    abstract List<T> nextRound();

    @Override
    public boolean hasNext() {
        while (!round.hasNext() && !isOver()) {
            round = nextRound().iterator();
        }
        return round.hasNext();
    }

    @Override
    public T next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return round.next();
    }
}
