package dev.strand.query;

import dev.strand.analysis.OffsetUnit;
import dev.strand.document.FieldValue;
import dev.strand.query.match.Mark;
import dev.strand.query.match.Snippet;
import dev.strand.query.match.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Where one hit matches. */
public final class Highlights {

    /** Of matches, and of values with a snippet. */
    static final int MAX_LISTED = 100;

    /** A value's best passage is chosen among this many of its marks. */
    static final int MAX_MARKS = 1_000;

    private final OffsetUnit unit;
    private final boolean withSnippets;
    private final int maxMatches;
    private final List<FieldSpan> matches = new ArrayList<>();
    private final Map<String, String> snippets = new LinkedHashMap<>();
    private long occurrences;

    Highlights(OffsetUnit unit, boolean withSnippets, int maxMatches) {
        this.maxMatches = maxMatches;
        this.unit = unit;
        this.withSnippets = withSnippets;
    }

    /** The first hundred, in the order of the document. */
    public List<FieldSpan> matches() {
        return matches;
    }

    /** HTML, by the same names as the matches. */
    public Map<String, String> snippets() {
        return snippets;
    }

    /** How often a substring occurs, listed or not. */
    public long occurrences() {
        return occurrences;
    }

    /** Each occurrence of a substring is a match, even where they overlap. */
    void addOccurrences(FieldValue value, List<Span> spans, long count) {
        List<Mark> first = spans.stream()
                .map(span -> new Mark(span.start(), span.end(), 0))
                .toList();
        occurrences += count;
        add(value, first, merged(first));
    }

    /** Words that overlap or touch, as the characters of a Chinese word do, are one match. */
    void addWords(FieldValue value, List<Mark> marks) {
        List<Mark> merged = merged(marks);
        add(value, merged, merged);
    }

    private void add(FieldValue value, List<Mark> listed, List<Mark> disjoint) {
        if (listed.isEmpty()) {
            return;
        }
        IntUnaryOperator offsets = unit.converter(value.sentText());
        for (Mark mark : listed.subList(0, Math.min(listed.size(), maxMatches - matches.size()))) {
            matches.add(new FieldSpan(
                    value.path(),
                    offsets.applyAsInt(value.sentStart(mark.start())),
                    offsets.applyAsInt(value.sentEnd(mark.end()))));
        }
        if (withSnippets && snippets.size() < MAX_LISTED) {
            snippets.putIfAbsent(value.path(), Snippet.of(value.text(), disjoint));
        }
    }

    private static List<Mark> merged(List<Mark> marks) {
        List<Mark> merged = new ArrayList<>();
        List<Mark> sorted = new ArrayList<>(marks);
        sorted.sort(Comparator.comparingInt(Mark::start));
        for (Mark mark : sorted) {
            Mark last = merged.isEmpty() ? null : merged.get(merged.size() - 1);
            if (last != null && mark.start() <= last.end()) {
                merged.set(merged.size() - 1, new Mark(last.start(), Math.max(last.end(), mark.end()), last.kind()));
            } else {
                merged.add(mark);
            }
        }
        return merged;
    }
}
