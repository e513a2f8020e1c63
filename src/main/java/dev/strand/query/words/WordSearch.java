package dev.strand.query.words;

import dev.strand.Internal;
import dev.strand.document.FieldNames;
import dev.strand.index.Matches;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import org.jspecify.annotations.Nullable;

/** What a search by words needs of its query, in whichever way that was read. */
@Internal
public sealed interface WordSearch extends RankOrder permits WordQuery, PlainQuery {

    /** Reads it in the quickest way that its text and the index allow. Takes null to search all fields. */
    static WordSearch of(
            String text,
            WordOptions options,
            @Nullable FieldNames fields,
            Snapshot snapshot,
            Census census,
            WordQuery.Bounds bounds) {
        PlainQuery plain = PlainQuery.read(text, options, fields, new Survey(snapshot, census, bounds));
        return plain != null ? plain : new WordQuery(text, options, fields, snapshot, census, bounds);
    }

    /** Its matches themselves, which saves a copy. Afterwards the query can only rank them. */
    Matches takeMatches();

    Relevance relevance();

    /** Of hits with equal scores, the one for which this is higher comes first. */
    int preferencesMetBy(SegmentHit hit);

    Understanding understanding();

    WordFinder finder();
}
