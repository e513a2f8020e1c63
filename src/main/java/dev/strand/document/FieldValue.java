package dev.strand.document;

import dev.strand.Internal;
import dev.strand.analysis.HtmlText;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A string, number or boolean somewhere in a document. */
public final class FieldValue {

    public enum Type {
        STRING,
        NUMBER,
        BOOLEAN,
        /** Only a {@link #forEachLeaf leaf} is this or the next, and has no text. */
        NULL,
        /** An array or an object with nothing in it. */
        EMPTY
    }

    private final Place place;
    private final Type type;
    private final String text;
    private final int start;
    private final String sentText;
    private final @Nullable HtmlText html;

    private FieldValue(Place place, Type type, JsonParser parser) {
        this.start = (int) parser.currentTokenLocation().getCharOffset() + (type == Type.STRING ? 1 : 0);
        this.place = place;
        this.type = type;
        this.text = type == Type.NULL || type == Type.EMPTY ? "" : parser.getString();
        this.sentText = text;
        this.html = null;
    }

    private FieldValue(FieldValue sent, HtmlText html) {
        this.start = sent.start;
        this.place = sent.place;
        this.type = sent.type;
        this.text = html.text();
        this.sentText = sent.text;
        this.html = html;
    }

    private FieldValue(String field, String text) {
        this.start = 0;
        this.place = new Place(null, field, Place.MEMBER);
        this.type = Type.STRING;
        this.text = text;
        this.sentText = text;
        this.html = null;
    }

    /** A value that is in no array, for one who has only its text. Its type and its start mean nothing. */
    @Internal
    public static FieldValue of(String field, String text) {
        return new FieldValue(field, text);
    }

    /** Visits all values of a valid document, in the order they are written. */
    public static void forEach(String json, Consumer<FieldValue> visitor) {
        forEachLeaf(json, leaf -> {
            if (leaf.isValue()) {
                visitor.accept(leaf);
            }
        });
    }

    /** The same, and also what is null or has nothing in it. */
    @Internal
    public static void forEachLeaf(String json, Consumer<FieldValue> visitor) {
        try (JsonParser parser = JsonText.parser(json)) {
            parser.nextToken();
            readMembers(parser, null, visitor);
        }
    }

    /** The same for one field. Other members of the document are skipped undecoded. */
    public static void forEach(String json, String field, Consumer<FieldValue> visitor) {
        try (JsonParser parser = JsonText.parser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                if (field.startsWith(name)) {
                    readValue(parser, new Place(null, name, Place.MEMBER), value -> {
                        if (value.isValue() && value.field().equals(field)) {
                            visitor.accept(value);
                        }
                    });
                } else {
                    parser.skipChildren();
                }
            }
        }
    }

    /** A compact document with a string in the place of each string and number. */
    @Internal
    public static String rewrite(String json, Function<FieldValue, String> replacement) {
        StringBuilder rewritten = new StringBuilder();
        int[] copied = {0};
        forEach(json, value -> {
            if (value.type != Type.BOOLEAN) {
                int start = value.start - (value.type == Type.STRING ? 1 : 0);
                rewritten.append(json, copied[0], start).append(JsonText.quote(replacement.apply(value)));
                copied[0] = JsonText.endOfValue(json, start);
            }
        });
        return rewritten.append(json, copied[0], json.length()).toString();
    }

    /** The field that it belongs to: {@code authors.name}. */
    public String field() {
        return place.field;
    }

    /** The field with the array elements on the way: {@code authors[1].name}. */
    public String path() {
        return place.path();
    }

    /** Whether its path is more than its field. */
    @Internal
    public boolean isInArray() {
        Place step = place;
        while (step != null && step.element == Place.MEMBER) {
            step = step.parent;
        }
        return step != null;
    }

    public Type type() {
        return type;
    }

    /** A string's content, or a number or boolean as it was written. */
    public String text() {
        return text;
    }

    /** Where the text starts in the JSON, in UTF-16 units. */
    public int start() {
        return start;
    }

    /** The same value, with the text that a reader would see of it as HTML. */
    @Internal
    public FieldValue withoutMarkup() {
        return new FieldValue(this, new HtmlText(text));
    }

    /** With any markup. */
    @Internal
    public String sentText() {
        return sentText;
    }

    /** Where a range of the text that starts there starts in the {@link #sentText}. */
    @Internal
    public int sentStart(int start) {
        return html == null ? start : html.startOf(start);
    }

    @Internal
    public int sentEnd(int end) {
        return html == null ? end : html.endOf(end - 1);
    }

    private boolean isValue() {
        return type != Type.NULL && type != Type.EMPTY;
    }

    /** Says whether there were any. */
    private static boolean readMembers(JsonParser parser, @Nullable Place object, Consumer<FieldValue> values) {
        boolean any = false;
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String field = object == null ? parser.currentName() : object.field + "." + parser.currentName();
            parser.nextToken();
            readValue(parser, new Place(object, field, Place.MEMBER), values);
            any = true;
        }
        return any;
    }

    private static boolean readElements(JsonParser parser, Place array, Consumer<FieldValue> values) {
        int element = 0;
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            readValue(parser, new Place(array, array.field, element++), values);
        }
        return element > 0;
    }

    private static void readValue(JsonParser parser, Place place, Consumer<FieldValue> values) {
        switch (parser.currentToken()) {
            case START_OBJECT, START_ARRAY -> {
                boolean isObject = parser.currentToken() == JsonToken.START_OBJECT;
                if (!(isObject ? readMembers(parser, place, values) : readElements(parser, place, values))) {
                    values.accept(new FieldValue(place, Type.EMPTY, parser));
                }
            }
            case VALUE_STRING -> values.accept(new FieldValue(place, Type.STRING, parser));
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> values.accept(new FieldValue(place, Type.NUMBER, parser));
            case VALUE_TRUE, VALUE_FALSE -> values.accept(new FieldValue(place, Type.BOOLEAN, parser));
            default -> values.accept(new FieldValue(place, Type.NULL, parser));
        }
    }

    /** A step from the parent. Paths are spelled out only for the few values that a reply names. */
    private record Place(@Nullable Place parent, String field, int element) {

        static final int MEMBER = -1;

        String path() {
            if (parent == null) {
                return field;
            }
            return parent.path() + (element == MEMBER ? field.substring(parent.field.length()) : "[" + element + "]");
        }
    }
}
