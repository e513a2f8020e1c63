package dev.strand.ingest.types;

import dev.strand.Internal;
import dev.strand.document.Document;
import dev.strand.document.FieldValue;
import dev.strand.index.column.FieldType;
import dev.strand.problem.Refusal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Works out the types of one batch, and notes what it sets, doubts and suggests. */
@Internal
public final class TypeGuesser {

    /** These are always looked at. The rest only for an empty index, and only if some field may be of a type. */
    private static final int SAMPLE = 1_000;

    /**
     * What is known of the file besides its values.
     *
     * @param separator null unless it was a text table
     * @param rewritten the columns whose decimal commas have been turned into points
     */
    public record Source(@Nullable Character separator, Set<String> rewritten) {
        public static final Source OTHER = new Source(null, Set.of());
    }

    private final String idField;
    private final Map<String, FieldType> declared;
    private final Source source;
    private final BiConsumer<String, String> notes;
    private final Map<String, Evidence> fields = new LinkedHashMap<>();
    private final Map<String, FieldType> suggested = new LinkedHashMap<>();

    /** Takes the types that the index has, and what is told the code and the message of each note. */
    public TypeGuesser(
            String idField, Map<String, FieldType> declared, Source source, BiConsumer<String, String> notes) {
        this.idField = idField;
        this.declared = declared;
        this.source = source;
        this.notes = notes;
    }

    /** The types to set, which are none unless the index is empty. */
    public Map<String, FieldType> guess(List<Document> documents, BooleanSupplier isIndexEmpty) {
        documents.stream().limit(SAMPLE).forEach(this::read);
        boolean hasFindings =
                fields.values().stream().anyMatch(field -> field.isCandidate() || field.suggestion() != null);
        if (!hasFindings) {
            return Map.of();
        }
        boolean sets = isIndexEmpty.getAsBoolean();
        if (sets && fields.values().stream().anyMatch(Evidence::isCandidate)) {
            documents.stream().skip(SAMPLE).forEach(this::read);
        }
        FieldType decimalSign = agreed(Stream.concat(
                source.rewritten.stream().map(column -> FieldType.NUMBER_COMMA),
                fields.values().stream()
                        .filter(Evidence::isNumbers)
                        .flatMap(field -> Stream.ofNullable(field.numbers.shown()))));
        FieldType dateOrder = agreed(fields.values().stream()
                .filter(Evidence::isDates)
                .flatMap(field -> Stream.ofNullable(field.dates.shown())));
        Map<String, FieldType> types = new LinkedHashMap<>();
        fields.forEach((field, evidence) -> {
            Verdict verdict = verdict(evidence, decimalSign, dateOrder);
            if (declared.containsKey(field)) {
                checkDeclared(field, evidence);
            } else if (sets && verdict.type() != null) {
                types.put(field, verdict.type());
                noteDoubt(field, verdict);
            } else {
                noteUnset(field, verdict, sets ? evidence.suggestion() : null);
            }
        });
        if (!types.isEmpty()) {
            notes.accept("types", "These types were set: " + describe(types) + ". The setting 'types' changes them.");
        }
        return types;
    }

    /** The types that {@link #guess} has only suggested, for fields that have none. */
    public Map<String, FieldType> suggested() {
        return suggested;
    }

    private void read(Document document) {
        FieldValue.forEach(document.json(), value -> {
            if (!value.field().equals(idField) && !source.rewritten.contains(value.field())) {
                fields.computeIfAbsent(value.field(), Evidence::new).add(value);
            }
        });
    }

    private Verdict verdict(Evidence evidence, @Nullable FieldType decimalSign, @Nullable FieldType dateOrder) {
        if (evidence.isSerials()) {
            return Verdict.plainly(FieldType.DATE);
        }
        if (evidence.isNumbers()) {
            return evidence.numbers.verdict(decimalSign, source.separator);
        }
        return evidence.isDates() ? evidence.dates.verdict(dateOrder, evidence.hasOtherText()) : Verdict.NONE;
    }

    /** A later file may be written the other way round. */
    private void checkDeclared(String field, Evidence evidence) {
        FieldType type = Objects.requireNonNull(declared.get(field));
        FieldType shown = type.isDate() ? evidence.dates.shown() : type.isNumber() ? evidence.numbers.shown() : null;
        if (shown != null && shown != type) {
            notes.accept(
                    "suggested_type",
                    Refusal.quote(field) + " has the type '" + type.label() + "', but these values are written as '"
                            + shown.label() + "'.");
        }
    }

    private void noteUnset(String field, Verdict verdict, @Nullable FieldType suggestion) {
        noteDoubt(field, verdict);
        FieldType wanted = verdict.type() != null ? verdict.type() : suggestion;
        if (wanted != null && verdict.either().isEmpty()) {
            suggested.put(field, wanted);
            notes.accept(
                    "suggested_type",
                    Refusal.quote(field) + " looks like the type '" + wanted.label() + "'. Set that in 'types'.");
        }
        if (Stream.concat(Stream.ofNullable(wanted), verdict.either().stream()).anyMatch(FieldType::isDate)) {
            notes.accept(
                    "unsortable_dates",
                    "The dates in " + Refusal.quote(field)
                            + " will not sort or filter by time until they have a type.");
        }
    }

    private void noteDoubt(String field, Verdict verdict) {
        if (!verdict.either().isEmpty()) {
            notes.accept(
                    "ambiguous_type",
                    Refusal.quote(field) + " may be '" + verdict.either().get(0).label() + "' or '"
                            + verdict.either().get(1).label() + "'. Set the right one in 'types'.");
        }
    }

    /** Null unless all that show a habit show the same. */
    private static @Nullable FieldType agreed(Stream<FieldType> shown) {
        List<FieldType> distinct = shown.distinct().toList();
        return distinct.size() == 1 ? distinct.get(0) : null;
    }

    private static String describe(Map<String, FieldType> types) {
        return types.entrySet().stream()
                .map(type ->
                        Refusal.quote(type.getKey()) + " is '" + type.getValue().label() + "'")
                .collect(Collectors.joining(", "));
    }
}
