package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import java.util.function.Function;

/**
 * The documents of one segment that have a clause. Where it is a sum of several terms, adding up their frequencies
 * takes far longer than finding the documents, and so waits until the matches are known.
 *
 * @param docs whose frequencies may mean nothing
 * @param scorer gives postings with the right frequencies for at least those of some documents that have the clause
 */
record Holders(Postings docs, Function<DocSet, Postings> scorer) {

    static Holders scored(Postings postings) {
        return new Holders(postings, among -> postings);
    }
}
