package dev.strand.query.filter;

import dev.strand.Internal;
import dev.strand.index.column.Column;
import dev.strand.index.column.Lists;
import dev.strand.index.column.Point;
import dev.strand.index.column.ValueKey;
import dev.strand.index.segment.DocSet;
import dev.strand.problem.Refusal;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A field to order by. In either direction numbers come before dates, those before text, and documents without the
 * field come last.
 */
public record SortKey(String field, boolean descending) {

    /** Stands for a hit's score in the place of a field. */
    public static final String RELEVANCE = "_score";

    private static final String GEO_POINT = "_geoPoint(";
    private static final int MISSING = Integer.MAX_VALUE;

    /** Ranking one document takes about as long as passing over this many in the order of their values. */
    private static final int STEPS_A_RANK = 8;

    /** Reads {@code year:desc}, {@code title:asc} or just {@code title}. Relevance alone descends by default. */
    public static SortKey parse(String text) {
        int colon = text.lastIndexOf(':');
        String direction = colon < 0
                ? (text.equals(RELEVANCE) ? "desc" : "asc")
                : text.substring(colon + 1).strip();
        if (colon == 0 || !(direction.equalsIgnoreCase("asc") || direction.equalsIgnoreCase("desc"))) {
            throw Refusal.invalid("sort", "needs field:asc or field:desc, not " + Refusal.quote(text));
        }
        return new SortKey(colon < 0 ? text : text.substring(0, colon).strip(), direction.equalsIgnoreCase("desc"));
    }

    public boolean isRelevance() {
        return field.equals(RELEVANCE) || Steps.of(this) != null;
    }

    /** Relevance in steps down from the best score, so that hits on one step tie. */
    @Internal
    public record Steps(float top, float height) {

        private static final Pattern WRITTEN =
                Pattern.compile("_score\\(([0-9]{1,9}\\.[0-9]+(?:E-?[0-9]+)?),([0-9]{1,9}\\.[0-9]+(?:E-?[0-9]+)?)\\)");

        /** As a search's sort key. */
        public String written() {
            return RELEVANCE + "(" + top + "," + height + "):desc";
        }

        static @Nullable Steps of(SortKey key) {
            Matcher parts = key.field.startsWith(RELEVANCE) ? WRITTEN.matcher(key.field) : null;
            return parts != null && parts.matches()
                    ? new Steps(Float.parseFloat(parts.group(1)), Float.parseFloat(parts.group(2)))
                    : null;
        }

        int standing(float score) {
            return -(int) Math.max(0, (top - score) / height);
        }
    }

    /** The place that {@code _geoPoint(lat, lng)} names, or null for any other key. */
    @Nullable
    Point origin() {
        if (!field.startsWith(GEO_POINT)) {
            return null;
        }
        String[] pair = field.substring(GEO_POINT.length(), field.length() - (field.endsWith(")") ? 1 : 0))
                .split(",", -1);
        Point origin = pair.length == 2 && field.endsWith(")") ? Point.of(pair[0], pair[1]) : null;
        if (origin == null) {
            throw Refusal.invalid(
                    "sort",
                    "needs _geoPoint(lat, lng), from -90 to 90 and from -180 to 180, not " + Refusal.quote(field));
        }
        return origin;
    }

    /** Orders the documents of one segment: lower comes first. An array goes by the first of its values. */
    public int rank(Column column, int doc) {
        Lists values = column.valuesOfDocs();
        if (column.size() > 0 && column.hasOneValueEach()) {
            return rankOfValue(column, values.items()[doc]);
        }
        int best = MISSING;
        for (int i = 0, count = column.size() == 0 ? 0 : values.starts()[doc + 1] - values.starts()[doc];
                i < count;
                i++) {
            best = Math.min(best, rankOfValue(column, values.items()[values.starts()[doc] + i]));
        }
        return best;
    }

    private int rankOfValue(Column column, int value) {
        int group = column.group(value);
        return column.isBlank(group) ? MISSING : flip(column, group);
    }

    /**
     * Some of the documents, among which are the first {@code count}, and if need be all that tie with those. It walks
     * the values in order and stops early, unless ranking every document is likely to be quicker.
     */
    DocSet contenders(Column column, DocSet docs, int count, boolean needsTies) {
        Lists holders = column.docsOfValues();
        long budget = docs.listed() != null ? 0 : (long) STEPS_A_RANK * docs.size();
        if ((double) budget * budget < (double) STEPS_A_RANK * count * holders.items().length) {
            return docs;
        }
        IntSet found = walk(column, docs, count, needsTies ? Integer.MAX_VALUE : count, budget);
        if (found.size() < count) {
            return docs;
        }
        DocSet first = docs.emptyCopy();
        first.set(found.intStream().sorted().toArray(), found.size());
        return first;
    }

    /** Takes at most so many documents of one value. It finds nothing if the budget of steps runs out. */
    private IntSet walk(Column column, DocSet docs, int count, int mostOfOne, long budget) {
        Lists holders = column.docsOfValues();
        IntSet found = new IntOpenHashSet();
        long left = budget;
        for (int rank = 0, group = -1; rank < column.size() && left > 0; rank++) {
            int value = flip(column, rank);
            if (found.size() >= count && column.group(value) != group) {
                break;
            }
            group = column.group(value);
            int end = column.isBlank(value) ? 0 : holders.starts()[value + 1];
            for (int at = holders.starts()[value], room = mostOfOne; at < end && room > 0 && left > 0; at++, left--) {
                if (docs.contains(holders.items()[at]) && found.add(holders.items()[at])) {
                    room--;
                    left -= 2 * STEPS_A_RANK;
                }
            }
        }
        return left > 0 ? found : IntSet.of();
    }

    /** The value behind a rank, which orders documents of different segments. */
    public byte @Nullable [] key(Column column, int doc) {
        int rank = rank(column, doc);
        return rank == MISSING ? null : column.keys().get(flip(column, rank));
    }

    public int compare(byte @Nullable [] first, byte @Nullable [] second) {
        if (first == null || second == null) {
            return Boolean.compare(first == null, second == null);
        }
        int order = Arrays.compareUnsigned(first, second);
        return descending && ValueKey.areOfOneKind(first, second) ? -order : order;
    }

    /** Two hits, by their values for each key in turn. */
    @Internal
    public static int compare(List<SortKey> keys, List<byte @Nullable []> first, List<byte @Nullable []> second) {
        int order = 0;
        for (int i = 0; order == 0 && i < keys.size(); i++) {
            order = keys.get(i).compare(first.get(i), second.get(i));
        }
        return order;
    }

    /** If descending, reverses each kind of value within itself. Its own inverse. */
    private int flip(Column column, int value) {
        if (!descending) {
            return value;
        }
        if (value < column.firstDate()) {
            return column.firstDate() - 1 - value;
        }
        return value < column.firstText()
                ? column.firstDate() + column.firstText() - 1 - value
                : column.firstText() + column.size() - 1 - value;
    }
}
