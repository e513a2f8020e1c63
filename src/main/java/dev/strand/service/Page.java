package dev.strand.service;

import dev.strand.problem.Refusal;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The part of a list that a client asks for. */
public record Page(int offset, int limit) {

    private static final int DEFAULT_LIMIT = 10;

    public Page {
        if (offset < 0 || limit < 0) {
            throw Refusal.invalid(offset < 0 ? "offset" : "limit", "cannot be negative");
        }
    }

    public static Page of(@Nullable Integer offset, @Nullable Integer limit) {
        return new Page(Objects.requireNonNullElse(offset, 0), Objects.requireNonNullElse(limit, DEFAULT_LIMIT));
    }

    void check(Limits limits) {
        limits.page().checkParameter(limit, "limit");
        if ((long) offset + limit > limits.window().max()) {
            throw limits.window().exceededBy("'offset' plus 'limit'").about("offset");
        }
    }
}
