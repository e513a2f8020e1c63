package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.problem.Allowance;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.Reader;
import java.util.HashSet;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.exc.StreamReadException;

/** Reads the objects of a JSON text, checking each: one alone, an array of them, or one after another as in NDJSON. */
final class JsonObjects {

    /** Takes a document, and the id that the file gives it from outside, if it does. */
    interface Receiver {
        void accept(String json, @Nullable String key);
    }

    private final IngestLimits limits;
    private final RecordingReader input;
    private final JsonParser parser;
    private final Set<String> fields = new HashSet<>();

    /** The line on which the object being read starts, or zero between objects. */
    private long line;

    JsonObjects(Reader text, IngestLimits limits, Allowance allowance) {
        this.limits = limits;
        this.input = new RecordingReader(text, limits.document(), allowance);
        this.parser = JsonText.FACTORY.createParser(ObjectReadContext.empty(), input);
    }

    /**
     * Hands over each object as compact JSON. A refusal from the receiver is given the object's line.
     *
     * @return whether the text was an array
     */
    boolean forEach(Consumer<String> receiver) {
        return placingFaults(() -> {
            boolean isArray = parser.nextToken() == JsonToken.START_ARRAY;
            JsonToken token = isArray ? parser.nextToken() : parser.currentToken();
            for (; token != null && token != JsonToken.END_ARRAY; token = parser.nextToken()) {
                handOver((json, key) -> receiver.accept(json), null);
            }
            if (isArray && parser.nextToken() != null) {
                throw new Refusal(
                        Reason.MALFORMED_JSON, "More follows the array. Send one array, or one object a line.");
            }
            return isArray;
        });
    }

    /** The same for the objects of the array at a path, or with a last step {@code *} for the members of the object. */
    void forEachAt(String path, Receiver receiver) {
        boolean found = placingFaults(() -> {
            boolean any = false;
            while (parser.nextToken() != null) {
                any |= descend(path, receiver);
            }
            return any;
        });
        if (!found) {
            throw Refusal.invalid(
                    "records",
                    "is " + Refusal.quote(path)
                            + ", where the file has no array. For the members of an object, end it with .*");
        }
    }

    /** Reads the current value to its end, and says whether the path was in it. A null path is in nothing. */
    private boolean descend(@Nullable String path, Receiver receiver) {
        input.forgetBefore(parser.currentTokenLocation().getCharOffset());
        if (parser.currentToken().isScalarValue()) {
            return false;
        }
        limits.nesting().check(parser.streamReadContext().getNestingDepth(), "The file's nesting");
        boolean isArray = parser.currentToken() == JsonToken.START_ARRAY;
        boolean isReached = (isArray ? "" : "*").equals(path);
        boolean found = isReached;
        while (!parser.nextToken().isStructEnd()) {
            String name = isArray ? null : parser.currentName();
            if (!isArray) {
                parser.nextToken();
            }
            if (isReached) {
                handOver(receiver, name);
            } else {
                found |= descend(name == null ? path : rest(path, name), receiver);
            }
        }
        return found;
    }

    private static @Nullable String rest(@Nullable String path, String step) {
        return path != null && (path + ".").startsWith(step + ".")
                ? path.substring(Math.min(path.length(), step.length() + 1))
                : null;
    }

    private void handOver(Receiver receiver, @Nullable String key) {
        line = parser.currentTokenLocation().getLineNr();
        receiver.accept(readObject(), key);
        line = 0;
    }

    private boolean placingFaults(BooleanSupplier reading) {
        try {
            return reading.getAsBoolean();
        } catch (StreamReadException error) {
            throw malformed(error);
        } catch (Refusal refusal) {
            throw refusal.atLine(line > 0 ? line : parser.currentLocation().getLineNr());
        }
    }

    /** A line of NDJSON that is cut short only shows on the next, which is not the line to mend. */
    private Refusal malformed(StreamReadException error) {
        Refusal refusal = JsonErrors.malformed(error);
        Long noticed = refusal.line();
        return line == 0 || noticed == null || noticed == line
                ? refusal
                : refusal.noting("The document starts on line " + line + ".");
    }

    private String readObject() {
        if (parser.currentToken() != JsonToken.START_OBJECT) {
            String found = parser.currentToken().isScalarValue() ? Refusal.quote(parser.getString()) : "an array";
            throw new Refusal(Reason.INVALID_DOCUMENT, "A document must be a JSON object, not " + found + ".");
        }
        long start = parser.currentTokenLocation().getCharOffset();
        input.forgetBefore(start);
        checkMembers(null, 1);
        long end = parser.currentTokenLocation().getCharOffset() + 1;
        String json = input.json(start, end);
        input.forgetBefore(end);
        return json;
    }

    private void checkMembers(@Nullable String parent, int depth) {
        Set<String> names = new HashSet<>();
        for (boolean first = true; parser.nextToken() == JsonToken.PROPERTY_NAME; first = false) {
            String name = parser.currentName();
            String field = parent == null ? name : parent + "." + name;
            limits.fieldName().check(field.length(), "A field's name");
            // An export puts its _id first, even before an _id of the document's own.
            boolean mayRepeat = parser.nextToken() == JsonToken.VALUE_STRING && first && field.equals(Ids.CARRIER);
            if (!mayRepeat && !names.add(name)) {
                throw new Refusal(Reason.INVALID_DOCUMENT, "The field " + Refusal.quote(field) + " appears twice.");
            }
            limits.fields().check(names.size() - 1L, "The number of fields");
            checkValue(field, depth);
        }
    }

    private void checkValue(String field, int depth) {
        JsonToken token = parser.currentToken();
        if (token.isScalarValue()) {
            if (token != JsonToken.VALUE_NULL && !field.equals(Ids.CARRIER) && fields.add(field)) {
                limits.fields().check(fields.size(), "The number of fields");
            }
            return;
        }
        limits.nesting().check(depth + 1L, "The document's nesting");
        if (token == JsonToken.START_OBJECT) {
            checkMembers(field, depth + 1);
            return;
        }
        while (parser.nextToken() != JsonToken.END_ARRAY) {
            checkValue(field, depth + 1);
        }
    }
}
