package dev.strand.ingest;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.util.regex.Pattern;
import tools.jackson.core.JacksonException;
import tools.jackson.core.TokenStreamLocation;

/** Jackson's syntax errors, as a client should read them. */
public final class JsonErrors {

    /** Jackson's advice to its own users: features to enable, and a description of a source that is not shown. */
    private static final Pattern INTERNALS = Pattern.compile(
            "\\s*\\([^()]*\\[Source:.*|:? enable `.*|\\s*\\((consider|not recognized as one since|enable) .*",
            Pattern.DOTALL | Pattern.CASE_INSENSITIVE);

    private JsonErrors() {}

    public static Refusal malformed(JacksonException error) {
        String cause = INTERNALS.matcher(error.getOriginalMessage()).replaceFirst("");
        Refusal refusal = new Refusal(Reason.MALFORMED_JSON, "Not valid JSON. " + cause + ".");
        TokenStreamLocation place = error.getLocation();
        return place == null || place.getLineNr() < 1 ? refusal : refusal.at(place.getLineNr(), place.getColumnNr());
    }
}
