package dev.strand.document;

import tools.jackson.core.JsonParser;
import tools.jackson.core.ObjectReadContext;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.io.JsonStringEncoder;
import tools.jackson.core.json.JsonFactory;

/** JSON handled as text. */
public final class JsonText {

    /** Jackson's own limits are off: ours are checked on the way in, with better messages. */
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .maxNumberLength(Integer.MAX_VALUE)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            // The shared table of names would hold on to clients' text, and refuses names that collide.
            .disable(JsonFactory.Feature.CANONICALIZE_PROPERTY_NAMES)
            .build();

    private JsonText() {}

    static JsonParser parser(String json) {
        return FACTORY.createParser(ObjectReadContext.empty(), json);
    }

    /** Valid JSON without the white space between its tokens. */
    public static String compact(char[] json, int from, int to) {
        char[] compact = new char[to - from];
        int size = 0;
        boolean inString = false;
        for (int at = from; at < to; at++) {
            char next = json[at];
            if (inString || next > ' ') {
                compact[size++] = next;
            }
            if (next == '\\') {
                compact[size++] = json[++at];
            } else if (next == '"') {
                inString = !inString;
            }
        }
        return new String(compact, 0, size);
    }

    /** Where the value that starts there ends, in compact and valid JSON. Unlike a parser, it decodes nothing. */
    static int endOfValue(String json, int start) {
        int at = start;
        for (int depth = 0; at < json.length(); ) {
            char next = json.charAt(at);
            boolean closes = next == '}' || next == ']';
            if (depth == 0 && (closes || next == ',' || next == ':')) {
                break;
            }
            depth += next == '{' || next == '[' ? 1 : closes ? -1 : 0;
            at = next == '"' ? endOfString(json, at) : at + 1;
        }
        return at;
    }

    private static int endOfString(String json, int start) {
        for (int quote = json.indexOf('"', start + 1); quote >= 0; quote = json.indexOf('"', quote + 1)) {
            int backslashes = 0;
            while (json.charAt(quote - 1 - backslashes) == '\\') {
                backslashes++;
            }
            if (backslashes % 2 == 0) {
                return quote + 1;
            }
        }
        return json.length();
    }

    /** The text of a JSON string. */
    public static String unquote(String string) {
        try (JsonParser parser = parser(string)) {
            parser.nextToken();
            return parser.getString();
        }
    }

    /** The text as a JSON string. */
    public static String quote(String text) {
        StringBuilder quoted = new StringBuilder().append('"');
        JsonStringEncoder.getInstance().quoteAsString(text, quoted);
        return quoted.append('"').toString();
    }
}
