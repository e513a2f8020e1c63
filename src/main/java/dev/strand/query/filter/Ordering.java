package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.index.IndexSettings;
import dev.strand.index.SegmentHit;
import dev.strand.index.column.Column;
import dev.strand.index.column.ColumnSpec;
import dev.strand.index.column.Lists;
import dev.strand.index.column.Point;
import dev.strand.index.column.ValueKey;
import dev.strand.index.segment.Columns;
import dev.strand.index.segment.DocSet;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A sort key in one index, whose types and language say which column it goes by.
 *
 * @param origin null unless it goes by distance
 */
@Internal
public record Ordering(
        SortKey key, ColumnSpec spec, @Nullable Point origin, SortKey.@Nullable Steps steps) {

    private static final int MISSING = Integer.MAX_VALUE;

    public static Ordering of(SortKey key, IndexSettings settings) {
        Point origin = key.origin();
        return new Ordering(
                key,
                origin == null
                        ? ColumnSpec.order(key.field(), settings.typeOf(key.field()), settings.language())
                        : ColumnSpec.of(settings.geoField(), ColumnSpec.Use.PLACES),
                origin,
                SortKey.Steps.of(key));
    }

    /** For relevance: higher is better. The bits of a score order as it does. */
    public int standing(float score) {
        return steps == null ? Float.floatToRawIntBits(score) : steps.standing(score);
    }

    /** Orders the documents of one segment: lower comes first. Not for relevance. */
    public IntUnaryOperator ranks(Columns columns) {
        Column column = columns.get(spec);
        return origin == null ? doc -> key.rank(column, doc) : doc -> distanceRank(origin, column, doc);
    }

    /** Those of some documents that may be among the first {@code count}, with all their ties if need be. */
    public DocSet contenders(Columns columns, DocSet docs, int count, boolean needsTies) {
        return origin != null || key.isRelevance() ? docs : key.contenders(columns.get(spec), docs, count, needsTies);
    }

    /** A hit's value for {@link SortKey#compare}, which orders hits of different segments. */
    public byte @Nullable [] valueOf(SegmentHit hit) {
        if (key.isRelevance()) {
            return ValueKey.ofNumber(Integer.toString(standing(hit.score())));
        }
        Column column = hit.segment().columns().get(spec);
        if (origin == null) {
            return key.key(column, hit.doc());
        }
        int rank = distanceRank(origin, column, hit.doc());
        return rank == MISSING ? null : ValueKey.ofNumber(Integer.toString(Math.abs(rank)));
    }

    /** The distance that a document is sorted by, or null if it has no place or this is no sort by distance. */
    public @Nullable Long metresTo(String document) {
        if (origin == null) {
            return null;
        }
        return Point.in(document, spec.field()).stream()
                .map(point -> Math.round(origin.metresTo(point)))
                .reduce(key.descending() ? Math::max : Math::min)
                .orElse(null);
    }

    /** In centimetres, of which half the earth's girth just fits an int. */
    private int distanceRank(Point from, Column column, int doc) {
        int best = MISSING;
        if (column.size() > 0) {
            Lists values = column.valuesOfDocs();
            for (int i = values.starts()[doc]; i < values.starts()[doc + 1]; i++) {
                int distance = (int)
                        Math.round(100 * from.metresTo(Point.ofKey(column.keys().get(values.items()[i]))));
                best = Math.min(best, key.descending() ? -distance : distance);
            }
        }
        return best;
    }
}
