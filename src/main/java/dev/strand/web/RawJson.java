package dev.strand.web;

import com.fasterxml.jackson.annotation.JsonRawValue;
import com.fasterxml.jackson.annotation.JsonValue;
import java.util.function.Supplier;

/** JSON that goes into a reply as it is. It is fetched when its turn comes, so a page of large documents costs one. */
public final class RawJson {

    private final Supplier<String> json;

    public RawJson(Supplier<String> json) {
        this.json = json;
    }

    @JsonValue
    @JsonRawValue
    String json() {
        return json.get();
    }
}
