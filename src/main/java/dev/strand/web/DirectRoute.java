package dev.strand.web;

import dev.strand.Internal;
import dev.strand.access.Grant;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;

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

    /** The same for any key that may search the index. A route that knows nothing of a token's filter refuses it. */
    @Internal
    default Object answer(String index, R parameters, Grant grant) {
        if (!grant.filterOn(index).isEmpty()) {
            throw new Refusal(
                    Reason.FORBIDDEN,
                    "This route cannot keep to a tenant token's filter. Search with prefix=true, or with facetQuery.");
        }
        return answer(index, parameters, grant.isAdmin());
    }
}
