package dev.strand.index.segment;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStringSet;
import dev.strand.strings.ByteStrings;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads each document once, and feeds its values to the builders of a segment's parts. */
final class SegmentBuilder {

    private final List<Document> documents;
    private final Schema schema;
    private final Workspace workspace;

    private final ByteStringSet ids;
    private final ByteStrings sources;
    private final Map<String, Integer> fieldNumbers = new HashMap<>();
    private final Set<String> allFields = new HashSet<>();
    private final List<SegmentField> fields = new ArrayList<>();
    private final FieldSlots.Builder slots = new FieldSlots.Builder();
    private final SegmentText.Builder text;
    private final InvertedIndexBuilder words;

    SegmentBuilder(List<Document> documents, Schema schema, Allowance allowance) {
        int idLength = 0;
        int sourceBytes = 0;
        for (Document document : documents) {
            idLength += document.id().length();
            sourceBytes = Math.addExact(sourceBytes, document.utf8().length);
        }
        this.workspace = new Workspace(allowance);
        workspace.grow(2L * sourceBytes + 3L * idLength + (long) documents.size() * Workspace.PER_DOCUMENT);
        this.words = new InvertedIndexBuilder(schema.language(), workspace);
        this.documents = documents;
        this.schema = schema;
        this.ids = new ByteStringSet(documents.size(), idLength);
        this.sources = new ByteStrings(documents.size(), sourceBytes);
        this.text = new SegmentText.Builder(documents.size(), sourceBytes);
    }

    Segment build() {
        documents.forEach(this::add);
        Segment segment = new Segment(
                ids, sources, List.copyOf(fields), new TreeSet<>(allFields), slots.build(), text.build(), words);
        workspace.shrinkTo(segment.memoryBytes());
        return segment;
    }

    private void add(Document document) {
        int doc = sources.add(document.utf8(), 0, document.utf8().length);
        byte[] id = document.id().getBytes(StandardCharsets.UTF_8);
        if (ids.add(id, 0, id.length) != doc) {
            throw new IllegalArgumentException("Two documents of one segment share an id");
        }
        Map<String, List<String>> valuesByField = new LinkedHashMap<>();
        long before = workspace.size();
        workspace.grow((long) document.utf8().length * Workspace.PER_BYTE_IN_HAND);
        FieldValue.forEach(document.json(), value -> {
            allFields.add(value.field());
            if (schema.searches(value)) {
                workspace.grow(Workspace.PER_VALUE_IN_HAND);
                valuesByField
                        .computeIfAbsent(value.field(), field -> new ArrayList<>(1))
                        .add(value.text());
            }
        });
        long inHand = workspace.size() - before;
        valuesByField.forEach((field, values) -> addSlot(doc, fieldNumber(field), values));
        workspace.grow(-inHand);
    }

    private void addSlot(int doc, int fieldNumber, List<String> values) {
        boolean isHeading = schema.isHeading(fields.get(fieldNumber).name());
        int length = 0;
        for (String value : values) {
            MappedText folded = Folding.fold(value);
            workspace.grow(folded.bytes().length);
            text.add(doc, folded);
            length += words.add(folded, isHeading);
        }
        workspace.grow(Workspace.PER_SLOT);
        slots.add(doc, fieldNumber, length, words.nextPosition(), text.size());
        SegmentField field = fields.get(fieldNumber);
        FieldTotals totals = field.totals().plus(new FieldTotals(1, length));
        fields.set(fieldNumber, new SegmentField(field.name(), field.weight(), totals));
    }

    private int fieldNumber(String name) {
        return fieldNumbers.computeIfAbsent(name, unused -> {
            fields.add(new SegmentField(name, schema.weight(name), FieldTotals.ZERO));
            return fields.size() - 1;
        });
    }
}
