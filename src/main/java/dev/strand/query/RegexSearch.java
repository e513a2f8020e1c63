package dev.strand.query;

import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import dev.strand.index.Hit;
import dev.strand.index.SegmentHit;
import dev.strand.index.Snapshot;
import dev.strand.index.segment.DocSet;
import dev.strand.index.segment.Occurrences;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.StoredValue;
import dev.strand.index.segment.SubstringIndex;
import dev.strand.index.segment.ValueReader;
import dev.strand.problem.Allowance;
import dev.strand.problem.Lease;
import dev.strand.query.pattern.Clue;
import dev.strand.query.pattern.Matching;
import dev.strand.query.pattern.Reach;
import dev.strand.query.pattern.Regex;
import dev.strand.query.words.WordQuery;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds a regular expression in segments and in documents.
 *
 * <p>It looks up the rarest literals of the pattern's clue, and matches just around them, in the segment's own text.
 * That is not the text as it was sent beyond ASCII, so if the matching reads any such place, the document is decoded
 * and matched whole.
 */
final class RegexSearch implements TextSearch {

    /** Sorting and visiting an anchor takes about as long as trying this many starts. */
    private static final int ANCHOR_COST = 48;

    /** An anchor's place and document, and the room in which the list of places grows. */
    private static final int BYTES_AN_ANCHOR = 16;

    private static final long MISREAD = -1;

    private final Regex regex;
    private final Snapshot snapshot;
    private final @Nullable FieldNames fields;
    private final WordQuery.Bounds bounds;
    private final Map<Clue.Literal, List<SubstringIndex.@Nullable Run>> runs = new HashMap<>();

    RegexSearch(Regex regex, Snapshot snapshot, @Nullable FieldNames fields, WordQuery.Bounds bounds) {
        this.regex = regex;
        this.snapshot = snapshot;
        this.fields = fields;
        this.bounds = bounds;
        List<@Nullable SubstringIndex> indexes = new ArrayList<>();
        snapshot.segments().forEach(segment -> indexes.add(segment.substrings()));
        regex.clue().literals().forEach(literal -> {
            bounds.deadline().check();
            runs.put(literal, SubstringIndex.find(indexes, literal.folded().pattern()));
        });
    }

    @Override
    public Occurrences find(int segment, DocSet docs, int toList) {
        try (Lease lease = new Lease(bounds.allowance())) {
            InSegment search = new InSegment(segment, docs);
            search.run(lease);
            return new Occurrences(search.found.size(), search.count, search.found.first(toList));
        }
    }

    @Override
    public void mark(Hit hit, Highlights highlights) {
        forEachValue(
                hit,
                Highlights.MAX_MARKS,
                (value, matching) -> highlights.addOccurrences(value, matching.listed(), matching.count()));
    }

    private void forEachValue(Hit hit, int maxListed, BiConsumer<FieldValue, Matching> visitor) {
        bounds.deadline().check();
        hit.forEachSearched(snapshot.settings(), value -> {
            if (fields == null || fields.covers(value.field())) {
                visitor.accept(value, regex.matchAll(value.text(), maxListed, bounds.deadline()));
            }
        });
    }

    private final class InSegment {

        private final int number;
        private final Segment segment;
        private final ValueReader values;
        private final DocSet wanted;
        private final DocSet found;

        /** Folding may have hidden the clue in these. */
        private final DocSet composed;

        private long count;

        InSegment(int number, DocSet wanted) {
            this.number = number;
            this.segment = snapshot.segments().get(number).segment();
            this.values = segment.values(fields);
            this.wanted = wanted;
            this.found = DocSet.none(segment.size());
            this.composed = segment.composedDocuments();
        }

        void run(Allowance allowance) {
            long worthwhile = (long) values.textLength() * wanted.size() / Math.max(1, segment.size()) / ANCHOR_COST;
            Clue.Anchors anchors = regex.clue().anchors(this::occurrences);
            IntArrayList places = anchors == null || anchors.occurrences() > worthwhile
                    ? null
                    : placesOf(anchors, worthwhile, allowance);
            if (anchors == null || places == null) {
                Arrays.stream(wanted.first(Integer.MAX_VALUE)).forEach(this::matchWhole);
                return;
            }
            matchAround(places, anchors.before());
            composed.retainAll(wanted);
            Arrays.stream(composed.first(Integer.MAX_VALUE)).forEach(this::decodeAndMatch);
        }

        private long occurrences(Clue.Literal literal) {
            SubstringIndex.Run run = runOf(literal);
            return run != null ? run.range().size() : literal.expectedIn(values.textLength());
        }

        private SubstringIndex.@Nullable Run runOf(Clue.Literal literal) {
            return Objects.requireNonNull(runs.get(literal)).get(number);
        }

        /** Ascending, or null if there are more than so many after all. */
        private @Nullable IntArrayList placesOf(Clue.Anchors anchors, long most, Allowance allowance) {
            IntArrayList places = new IntArrayList();
            for (Clue.Literal literal : anchors.literals()) {
                bounds.deadline().check();
                values.forEachStart(literal.folded(), runOf(literal), place -> {
                    if (places.size() <= most) {
                        places.add(place);
                    }
                });
            }
            if (places.size() > most) {
                return null;
            }
            allowance.take((long) places.size() * BYTES_AN_ANCHOR);
            IntArrays.radixSort(places.elements(), 0, places.size());
            return places;
        }

        private void matchAround(IntArrayList places, Reach before) {
            int[] docs = values.docsAt(places.elements(), places.size());
            for (int from = 0, to = 0; from < docs.length; from = to) {
                while (to < docs.length && docs[to] == docs[from]) {
                    to++;
                }
                if (wanted.contains(docs[from]) && !composed.contains(docs[from])) {
                    long inPlace = countAround(places.elements(), from, to, before);
                    if (inPlace == MISREAD) {
                        matchWhole(docs[from]);
                    } else {
                        add(docs[from], inPlace);
                    }
                }
            }
        }

        /** Takes a range of the places, all in one document. */
        private long countAround(int[] places, int from, int to, Reach before) {
            long matches = 0;
            for (int i = from; i < to; ) {
                StoredValue value = values.valueAt(places[i], regex.tellsCase());
                if (value == null) {
                    i++;
                    continue;
                }
                Matching matching = regex.in(value, 0, bounds.deadline());
                for (; i < to && places[i] < value.end(); i++) {
                    matching.around(places[i] - value.start(), before);
                    if (value.wasMisread()) {
                        return MISREAD;
                    }
                }
                matches += matching.count();
            }
            return matches;
        }

        private void matchWhole(int doc) {
            bounds.deadline().check();
            if (values.isAscii(doc)) {
                values.valuesOf(doc, regex.tellsCase())
                        .forEach(value -> add(
                                doc,
                                regex.in(value, 0, bounds.deadline())
                                        .everywhere()
                                        .count()));
            } else if (composed.contains(doc) || regex.clue().holds(literal -> values.holds(doc, literal.folded()))) {
                decodeAndMatch(doc);
            }
        }

        private void decodeAndMatch(int doc) {
            forEachValue(new SegmentHit(segment, doc, 0), 0, (value, matching) -> add(doc, matching.count()));
        }

        private void add(int doc, long matches) {
            if (matches > 0) {
                found.add(doc);
                count += matches;
            }
        }
    }
}
