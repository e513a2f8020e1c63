package dev.strand.query;

import dev.strand.index.Hit;
import dev.strand.index.Matches;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Occurrences;

/** A search for some characters, and not for words. It counts occurrences, and ranks nothing. */
interface TextSearch {

    /** Searches some documents of a segment, and lists at least the first {@code toList} of those that it finds. */
    Occurrences find(int segment, DocSet docs, int toList);

    void mark(Hit hit, Highlights highlights);

    /** Keeps the matches in which it occurs, and returns how often it does. */
    default long narrow(Matches matches, Snapshot snapshot) {
        long count = 0;
        for (int i = 0; i < snapshot.segments().size(); i++) {
            Occurrences found = find(i, matches.in(i), Integer.MAX_VALUE);
            matches.replace(i, found.first());
            count += found.count();
        }
        return count;
    }
}
