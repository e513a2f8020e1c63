package dev.strand.ingest;

import dev.strand.document.JsonText;
import dev.strand.problem.Limit;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.util.function.Consumer;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.exc.StreamReadException;
import tools.jackson.core.json.JsonFactory;

/** Reads the entries of a word list: a JSON array of strings, or a text with one a line. */
public final class WordListReader {

    private static final int LOOK_AHEAD = 256;

    private WordListReader() {}

    public static void forEach(Upload upload, Limit length, Consumer<String> entries) throws IOException {
        Reader text = new BufferedReader(upload.text());
        boolean isJson =
                upload.format() == Upload.Format.UNKNOWN ? startsAsJson(text) : upload.format() == Upload.Format.JSON;
        if (isJson) {
            readArray(text, length, entries);
        } else {
            upload.requireLines();
            Lines.forEach(text, length, line -> entries.accept(line.strip()));
        }
    }

    private static boolean startsAsJson(Reader text) throws IOException {
        char[] start = new char[LOOK_AHEAD];
        text.mark(LOOK_AHEAD);
        int count = Math.max(0, text.read(start));
        text.reset();
        return new String(start, 0, count).matches("(?s)\\s*(\\[\\s*[\"\\]]|\\{\\s*\").*");
    }

    private static void readArray(Reader text, Limit length, Consumer<String> entries) {
        int maxUnits = (int) Math.min(Integer.MAX_VALUE, 2 * length.max());
        JsonFactory factory = JsonText.FACTORY
                .rebuild()
                .streamReadConstraints(StreamReadConstraints.builder()
                        .maxStringLength(maxUnits)
                        .build())
                .build();
        JsonParser parser = factory.createParser(ObjectReadContext.empty(), text);
        try {
            boolean isArray = parser.nextToken() == JsonToken.START_ARRAY;
            while (isArray && parser.nextToken() == JsonToken.VALUE_STRING) {
                String entry = parser.getString();
                length.check(entry.codePointCount(0, entry.length()), "An entry");
                entries.accept(entry);
            }
            if (parser.currentToken() != JsonToken.END_ARRAY || parser.nextToken() != null) {
                throw new Refusal(Reason.MALFORMED_JSON, "A word list in JSON must be one array of strings.");
            }
        } catch (StreamConstraintsException tooLong) {
            throw length.exceededBy("An entry").atLine(parser.currentLocation().getLineNr());
        } catch (StreamReadException error) {
            throw JsonErrors.malformed(error);
        } catch (Refusal refusal) {
            throw refusal.atLine(parser.currentLocation().getLineNr());
        }
    }
}
