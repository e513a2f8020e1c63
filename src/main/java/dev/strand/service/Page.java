package dev.strand.service;

import dev.strand.Internal;
import dev.strand.problem.Refusal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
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

    /** How many results there are up to its end. */
    @Internal
    public int end() {
        return (int) Math.min(Integer.MAX_VALUE, (long) offset + limit);
    }

    /** This page of the items. It reads no further. */
    <T> List<T> of(Iterator<T> items) {
        List<T> page = new ArrayList<>();
        for (int seen = 0; page.size() < limit && items.hasNext(); seen++) {
            T item = items.next();
            if (seen >= offset) {
                page.add(item);
            }
        }
        return page;
    }

    void check(Limits limits) {
        limits.page().checkParameter(limit, "limit");
        checkWindow(limits);
    }

    void checkWindow(Limits limits) {
        if ((long) offset + limit > limits.window().max()) {
            throw limits.window().exceededBy("'offset' plus 'limit'").about("offset");
        }
    }
}
