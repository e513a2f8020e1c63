/**
 * A subset of the Meilisearch API, at the root of the port. It only translates: each ability is the engine's.
 *
 * <p>{@code Router} finds a request's {@code Route} and checks its key. Each {@code *Routes} class is one chapter of
 * the API. A search is a {@code SearchQuery} on the way in, and a {@code HitFormat} on the way out. A write is carried
 * out at once by {@code TaskLog}, which then records it as a task that has ended.
 */
@NullMarked
package dev.strand.web.meilisearch;

import org.jspecify.annotations.NullMarked;
