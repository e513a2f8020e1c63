package dev.strand.web.meilisearch;

import dev.strand.service.Page;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A page of indexes, keys or documents. */
record Listing<T>(List<T> results, int offset, int limit, int total) {

    static final int DEFAULT_LIMIT = 20;

    static Page pageOf(Parameters given) {
        return new Page(given.natural("offset", 0), given.natural("limit", DEFAULT_LIMIT));
    }

    /** Only those on the page are read. One that is read as null has gone meanwhile. */
    static <S, T> Listing<T> of(List<S> all, Page page, Function<S, @Nullable T> reader) {
        return new Listing<>(
                all.stream()
                        .skip(page.offset())
                        .limit(page.limit())
                        .flatMap(item -> Stream.ofNullable(reader.apply(item)))
                        .toList(),
                page.offset(),
                page.limit(),
                all.size());
    }
}
