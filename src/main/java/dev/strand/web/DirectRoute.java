package dev.strand.web;

import dev.strand.Internal;

/**
 * A controller's {@code /api/indexes/{index}/...} that the search key may call, and that is so frequent that it is
 * reached without Spring MVC.
 *
 * @param <R> the record of its parameters
 */
public interface DirectRoute<R> {

    /** The last segment of the path. */
    String routeName();

    Class<R> parameters();

    /** Whether it takes them by POST too, in a JSON body. */
    @Internal
    default boolean takesBody() {
        return false;
    }

    /** Just what the mapped method answers. */
    Object answer(String index, R parameters, boolean isAdmin);
}
