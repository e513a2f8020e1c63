package dev.strand.index;

import dev.strand.index.segment.FieldTotals;
import dev.strand.index.segment.Segment;
import dev.strand.index.segment.SegmentField;
import dev.strand.strings.Keyword;
import dev.strand.strings.KeywordTrie;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The words and field lengths of the live documents, and of no others. Immutable. */
record Statistics(KeywordTrie words, Map<String, FieldTotals> fields) {

    static final Statistics EMPTY = new Statistics(KeywordTrie.EMPTY, Map.of());

    Statistics plus(Segment added) {
        return changed(added.keywords(), added.fields(), false);
    }

    /** Takes away documents, which were analysed into a segment of their own to learn what they had added. */
    Statistics minus(Segment removed) {
        return changed(removed.keywords().stream().map(Keyword::negated).toList(), removed.fields(), true);
    }

    FieldTotals totals(SegmentField field) {
        return fields.getOrDefault(field.name(), FieldTotals.ZERO);
    }

    private Statistics changed(List<Keyword> keywords, List<SegmentField> changedFields, boolean negate) {
        Map<String, FieldTotals> totals = new HashMap<>(fields);
        for (SegmentField field : changedFields) {
            totals.merge(field.name(), negate ? field.totals().negated() : field.totals(), FieldTotals::plus);
            totals.remove(field.name(), FieldTotals.ZERO);
        }
        return new Statistics(words.plus(keywords), totals);
    }
}
