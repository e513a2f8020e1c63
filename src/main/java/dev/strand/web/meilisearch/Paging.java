package dev.strand.web.meilisearch;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.strand.service.Page;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The hits that are asked for: by offset and limit, or by a page's number, which also changes the reply's members. */
record Paging(boolean isNumbered, int start, int size) {

    static final List<String> PARAMETERS = List.of("offset", "limit", "page", "hitsPerPage");

    /** The members of a reply that tell where it is. Totals are exact, but only pages that can be reached count. */
    @JsonInclude(JsonInclude.Include.NON_NULL)
    record Position(
            @Nullable Integer limit,
            @Nullable Integer offset,
            @Nullable Integer estimatedTotalHits,
            @Nullable Integer hitsPerPage,
            @Nullable Integer page,
            @Nullable Integer totalPages,
            @Nullable Integer totalHits) {}

    static Paging of(Parameters given) {
        Page page = Listing.pageOf(given);
        return given.has("page") || given.has("hitsPerPage")
                ? new Paging(true, given.natural("page", 1), given.natural("hitsPerPage", Listing.DEFAULT_LIMIT))
                : new Paging(false, page.offset(), page.limit());
    }

    /** As much of it as lies among the first so many hits. */
    Page within(int reachable) {
        long offset = isNumbered ? (start - 1L) * size : start;
        return offset < 0 || offset >= reachable
                ? new Page(0, 0)
                : new Page((int) offset, (int) Math.min(size, reachable - offset));
    }

    Position position(int total, int reachable) {
        int pages = size == 0 ? 0 : (int) ((Math.min(total, reachable) - 1L + size) / size);
        return isNumbered
                ? new Position(null, null, null, size, start, pages, total)
                : new Position(size, start, total, null, null, null, null);
    }
}
