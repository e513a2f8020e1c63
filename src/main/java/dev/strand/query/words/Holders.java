package dev.strand.query.words;

import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Postings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The documents of one segment that have a clause. Where it is a sum of several terms, adding up their frequencies
 * takes far longer than finding the documents, and so waits until the matches are known.
 *
 * @param docs whose frequencies may mean nothing
 * @param saturated those that are known to get the clause's full weight
 * @param adder gives postings with the right frequencies for at least those of some documents that have the clause.
 *     Null if the documents have those already.
 */
record Holders(Postings docs, Postings saturated, @Nullable Function<DocSet, Postings> adder) {

    static Holders scored(Postings postings) {
        return new Holders(postings, Postings.EMPTY, null);
    }

    Postings scoredIn(DocSet among) {
        return adder == null ? docs : adder.apply(among);
    }
}
