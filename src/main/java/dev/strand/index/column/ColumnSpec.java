package dev.strand.index.column;

import dev.strand.Internal;
import dev.strand.analysis.HtmlText;
import dev.strand.analysis.Language;
import dev.strand.document.FieldNames;
import dev.strand.document.FieldValue;
import java.time.LocalDateTime;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A way to read a field into a column. This is the one place where a value's text becomes its key.
 *
 * @param language whose collation orders text, for {@link Use#ORDER}
 */
@Internal
public record ColumnSpec(
        String field,
        Use use,
        @Nullable FieldType type,
        @Nullable Language language) {

    public enum Use {
        /** Equal values have equal keys. */
        VALUES,
        /** The same, but the keys of text are a collation's. */
        ORDER,
        /** A document has {@link #EMPTY} or {@link #FILLED} for each value that is not null. */
        PRESENCE,
        /** The same, but a null is empty too. */
        MENTIONS,
        /** The keys are {@link Point}s. */
        PLACES
    }

    public static final String EMPTY = "empty";
    public static final String FILLED = "filled";

    private static final Pattern SEPARATOR = Pattern.compile("[,;|\\n、，]");

    /** Takes each value of a document. A null key stands for that of its folded text. */
    interface Sink {
        void accept(String text, FieldValue.Type type, byte @Nullable [] key);
    }

    public static ColumnSpec values(String field, @Nullable FieldType type) {
        boolean changesNoValue = type == FieldType.NATURAL || type == FieldType.GEO;
        return new ColumnSpec(field, Use.VALUES, changesNoValue ? null : type, null);
    }

    /** The column of values itself, where that is in the right order. */
    public static ColumnSpec order(String field, @Nullable FieldType type, @Nullable Language language) {
        FieldType folding = type == FieldType.EXACT ? null : type;
        return language == null && type != FieldType.NATURAL
                ? values(field, folding)
                : new ColumnSpec(field, Use.ORDER, folding, language);
    }

    public static ColumnSpec of(String field, Use use) {
        return new ColumnSpec(field, use, null, null);
    }

    /** The key that this text would have as a value. */
    public byte[] keyOf(String text) {
        byte[] key = specialKey(text, FieldValue.Type.STRING);
        return key != null ? key : ValueKey.ofText(text);
    }

    /** Whether a value with this text would be in the column as another text, or as several. */
    public boolean rewrites(String text) {
        return !textsOf(text).equals(List.of(text));
    }

    void read(String document, Sink sink) {
        switch (use) {
            case PLACES ->
                Point.in(document, field)
                        .forEach(point ->
                                sink.accept(point.lat() + "," + point.lng(), FieldValue.Type.STRING, point.key()));
            case PRESENCE, MENTIONS -> readPresence(document, sink);
            default ->
                FieldValue.forEach(
                        document,
                        field,
                        value -> textsOf(value.text())
                                .forEach(text -> sink.accept(text, value.type(), specialKey(text, value.type()))));
        }
    }

    private void readPresence(String document, Sink sink) {
        FieldNames within = FieldNames.of(List.of(field));
        FieldValue.forEachLeaf(document, leaf -> {
            boolean isOwn = leaf.field().equals(field);
            if (isOwn ? use == Use.MENTIONS || leaf.type() != FieldValue.Type.NULL : within.covers(leaf.field())) {
                sink.accept(isOwn && leaf.text().isEmpty() ? EMPTY : FILLED, FieldValue.Type.STRING, null);
            }
        });
    }

    private List<String> textsOf(String text) {
        if (type == FieldType.LIST && !text.isEmpty()) {
            return SEPARATOR
                    .splitAsStream(text)
                    .map(String::strip)
                    .filter(item -> !item.isEmpty())
                    .toList();
        }
        return List.of(type == FieldType.HTML ? new HtmlText(text).text() : text);
    }

    private byte @Nullable [] specialKey(String text, FieldValue.Type written) {
        // A JSON number has one spelling, but may stand for a year or a day.
        boolean isTyped = written == FieldValue.Type.STRING || (type != null && type.isDate());
        byte[] key = isTyped ? typedKey(text) : null;
        key = key != null ? key : ValueKey.ofNumber(text);
        if (key != null || text.isEmpty()) {
            return key;
        }
        LocalDateTime moment = Dates.readZoned(text);
        if (use == Use.ORDER) {
            return ValueKey.collated(
                    moment == null ? text : ValueKey.spell(moment), language, type == FieldType.NATURAL);
        }
        return moment == null ? null : ValueKey.ofZonedText(moment);
    }

    /** Null if the text does not fit the type, and so is read as in any field. */
    private byte @Nullable [] typedKey(String text) {
        if (type == FieldType.EXACT) {
            return ValueKey.ofExactText(text);
        }
        String number = type != null && type.isNumber() ? Numbers.read(text, type == FieldType.NUMBER_COMMA) : null;
        if (number != null) {
            return ValueKey.ofNumber(number);
        }
        LocalDateTime date = type != null && type.isDate() ? Dates.read(text, type) : null;
        return date == null ? null : ValueKey.ofDate(date);
    }
}
