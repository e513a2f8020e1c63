package dev.strand.web;

/**
 * A controller's {@code GET /api/indexes/{index}/...} that the search key may call, and that is so frequent that its
 * plain requests go round Spring MVC.
 *
 * @param <R> the record of its query parameters
 */
public interface DirectRoute<R> {

    /** The last segment of the path. */
    String routeName();

    Class<R> parameters();

    /** Just what the mapped method answers. */
    Object answer(String index, R parameters, boolean isAdmin);
}
