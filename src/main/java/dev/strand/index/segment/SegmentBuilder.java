package dev.strand.index.segment;

import dev.strand.analysis.Folding;
import dev.strand.analysis.MappedText;
import dev.strand.analysis.OffsetUnit;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.problem.Allowance;
import dev.strand.strings.ByteStringSet;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;

/** Reads each document once, and feeds its values to the builders of a segment's parts. */
final class SegmentBuilder {

    /** The words' share of the heap, as a multiple of the JSON. The text and all else take a little under one more. */
    private static final double ROOM_FOR_WORDS = 1.6;

    private final List<Document> documents;
    private final long roomForWords;
    private final Schema schema;
    private final Workspace workspace;

    private final ByteStringSet ids;
    private final SourcesBuilder sources = new SourcesBuilder();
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
        this.documents = documents;
        this.roomForWords = (long) (ROOM_FOR_WORDS * sourceBytes);
        this.schema = schema;
        this.ids = new ByteStringSet(documents.size(), idLength);
        this.text = new SegmentText.Builder(documents.size(), sourceBytes);
        this.words = new InvertedIndexBuilder(schema.language(), workspace);
    }

    Segment build() {
        documents.forEach(this::add);
        FieldSlots allSlots = slots.build();
        FieldNorms ownNorms = new FieldNorms(fields, SegmentField::totals);
        Sources json = sources.build();
        // Accents, and the capitals of other alphabets, are in the edits as well as in the text.
        InvertedIndex index = words.build(allSlots, ownNorms, documents.size(), roomForWords - json.edits().length);
        long[] seqs = documents.stream()
                .mapToLong(Document::seq)
                .filter(seq -> seq != 0)
                .toArray();
        Segment segment = new Segment(
                ids, json, seqs, List.copyOf(fields), new TreeSet<>(allFields), allSlots, text.build(), index);
        workspace.shrinkTo(segment.memoryBytes());
        return segment;
    }

    private void add(Document document) {
        int doc = ids.strings().size();
        byte[] id = document.id().getBytes(StandardCharsets.UTF_8);
        if (ids.add(id, 0, id.length) != doc) {
            throw new IllegalArgumentException("Two documents of one segment share an id");
        }
        long before = workspace.size();
        workspace.grow((long) document.utf8().length * Workspace.PER_BYTE_IN_HAND);
        Map<String, SearchedValues> valuesByField = searchedValues(doc, document);
        long inHand = workspace.size() - before;
        sources.startDocument(id, document.utf8(), text.size());
        valuesByField.forEach((field, values) -> addSlot(doc, fieldNumber(field), values));
        sources.endDocument();
        workspace.grow(-inHand);
    }

    private Map<String, SearchedValues> searchedValues(int doc, Document document) {
        String json = document.json();
        IntUnaryOperator toBytes =
                (json.length() == document.utf8().length ? OffsetUnit.UTF16 : OffsetUnit.UTF8).converter(json);
        Map<String, SearchedValues> valuesByField = new LinkedHashMap<>();
        FieldValue.forEachLeaf(json, leaf -> {
            if (allFields.add(leaf.field())) {
                workspace.grow(Workspace.PER_FIELD_IN_HAND + 2L * leaf.field().length());
            }
            if (!schema.searches(leaf)) {
                return;
            }
            if (leaf.isInArray() || schema.isHtml(leaf.field())) {
                text.markIndirect(doc);
            }
            String searched = searchedText(leaf);
            if (!searched.isEmpty()) {
                workspace.grow(Workspace.PER_VALUE_IN_HAND);
                valuesByField
                        .computeIfAbsent(leaf.field(), field -> new SearchedValues())
                        .add(searched, toBytes.applyAsInt(leaf.start()));
            }
        });
        return valuesByField;
    }

    private String searchedText(FieldValue value) {
        if (!schema.isHtml(value.field())) {
            return value.text();
        }
        long tree = value.text().chars().filter(unit -> unit == '<').count() * Workspace.PER_TAG
                + (long) value.text().length() * Workspace.PER_CHARACTER_OF_HTML;
        workspace.grow(tree);
        String text = value.withoutMarkup().text();
        workspace.grow(-tree);
        return text;
    }

    private void addSlot(int doc, int fieldNumber, SearchedValues values) {
        SegmentField field = fields.get(fieldNumber);
        boolean isHeading = schema.isHeading(field.name());
        int length = 0;
        for (int value = 0; value < values.size(); value++) {
            String original = values.text(value);
            long inHand = (long) original.length() * Workspace.PER_CHARACTER_FOLDED;
            workspace.grow(inHand);
            MappedText folded = Folding.fold(original);
            workspace.grow(folded.bytes().length);
            int start = text.size();
            sources.addValue(values.jsonStart(value), text.add(doc, folded, values.size() > 1), start);
            length += words.add(doc, folded, isHeading);
            workspace.grow(-inHand);
        }
        workspace.grow(Workspace.PER_SLOT);
        slots.add(doc, fieldNumber, length, words.nextPosition(), text.size());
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
