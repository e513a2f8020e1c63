package dev.strand.document;

import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** A string, number or boolean somewhere in a document. */
public final class FieldValue {

    public enum Type {
        STRING,
        NUMBER,
        BOOLEAN
    }

    private final Place place;
    private final Type type;
    private final String text;
    private final int start;

    private FieldValue(Place place, Type type, JsonParser parser) {
        this.start = (int) parser.currentTokenLocation().getCharOffset() + (type == Type.STRING ? 1 : 0);
        this.place = place;
        this.type = type;
        this.text = parser.getString();
    }

    /** Visits all values of a valid document, in the order they are written. */
    public static void forEach(String json, Consumer<FieldValue> visitor) {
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
                        if (value.field().equals(field)) {
                            visitor.accept(value);
                        }
                    });
                } else {
                    parser.skipChildren();
                }
            }
        }
    }

    /** The field that it belongs to: {@code authors.name}. */
    public String field() {
        return place.field;
    }

    /** The field with the array elements on the way: {@code authors[1].name}. */
    public String path() {
        return place.path();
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

    private static void readMembers(JsonParser parser, @Nullable Place object, Consumer<FieldValue> values) {
        while (parser.nextToken() == JsonToken.PROPERTY_NAME) {
            String field = object == null ? parser.currentName() : object.field + "." + parser.currentName();
            parser.nextToken();
            readValue(parser, new Place(object, field, Place.MEMBER), values);
        }
    }

    private static void readValue(JsonParser parser, Place place, Consumer<FieldValue> values) {
        switch (parser.currentToken()) {
            case START_OBJECT -> readMembers(parser, place, values);
            case START_ARRAY -> {
                for (int element = 0; parser.nextToken() != JsonToken.END_ARRAY; element++) {
                    readValue(parser, new Place(place, place.field, element), values);
                }
            }
            case VALUE_STRING -> values.accept(new FieldValue(place, Type.STRING, parser));
            case VALUE_NUMBER_INT, VALUE_NUMBER_FLOAT -> values.accept(new FieldValue(place, Type.NUMBER, parser));
            case VALUE_TRUE, VALUE_FALSE -> values.accept(new FieldValue(place, Type.BOOLEAN, parser));
            default -> {}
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
