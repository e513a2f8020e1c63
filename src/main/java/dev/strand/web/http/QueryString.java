package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.net.URLDecoder;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Decodes a query string strictly. A search for text that was silently repaired would be a search for other text. */
final class QueryString {

    /** What some clients add to get past caches. */
    static final String IGNORED = "_";

    private QueryString() {}

    static Map<String, List<String>> parse(@Nullable String query) {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        for (String pair : query == null ? new String[0] : query.split("&", -1)) {
            int equals = pair.indexOf('=');
            String rawName = equals < 0 ? pair : pair.substring(0, equals);
            String name = decode(rawName, rawName);
            if (!pair.isEmpty() && !name.equals(IGNORED)) {
                String value = equals < 0 ? "" : decode(pair.substring(equals + 1), name);
                parameters.computeIfAbsent(name, unused -> new ArrayList<>(1)).add(value);
            }
        }
        return parameters;
    }

    static String decode(String raw, String parameter) {
        if (raw.indexOf('%') < 0) {
            return raw.replace('+', ' ');
        }
        try {
            byte[] bytes = URLDecoder.decode(raw, StandardCharsets.ISO_8859_1).getBytes(StandardCharsets.ISO_8859_1);
            return StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (IllegalArgumentException | CharacterCodingException undecodable) {
            throw new Refusal(
                            Reason.INVALID_ENCODING,
                            Refusal.quote(parameter) + " is not percent-encoded UTF-8. A literal % is written %25.")
                    .about(parameter);
        }
    }
}
