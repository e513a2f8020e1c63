package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.problem.Names;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A method and a path, what they ask of a key, and their answer.
 *
 * @param path its segments, of which {@code *} stands for any one, and a last {@code **} for any number
 * @param action null if anyone may call it
 */
record Route(String method, List<String> path, @Nullable Action action, int status, Handler handler) {

    static final String ANY_METHOD = "*";

    interface Handler {

        /** Null for no body. */
        @Nullable
        Object answer(Request request) throws IOException;
    }

    /** A chapter of the API. */
    interface Group {

        List<Route> routes();
    }

    /** Takes a line such as {@code GET /indexes/*}. */
    static Route of(String line, @Nullable Action action, int status, Handler handler) {
        int space = line.indexOf(' ');
        return new Route(
                line.substring(0, space), List.of(line.substring(space + 2).split("/")), action, status, handler);
    }

    static Route read(String line, Action action, Handler handler) {
        return of(line, action, 200, handler);
    }

    /** It answers with a task. */
    static Route write(String line, Action action, Handler handler) {
        return of(line, action, 202, handler);
    }

    boolean matches(List<String> segments) {
        for (int i = 0; i < path.size(); i++) {
            if (path.get(i).equals("**")) {
                return true;
            }
            if (i == segments.size() || !(path.get(i).equals("*") || path.get(i).equals(segments.get(i)))) {
                return false;
            }
        }
        return segments.size() == path.size();
    }

    boolean takes(String requested) {
        return method.equals(ANY_METHOD) || method.equals(requested.equals("HEAD") ? "GET" : requested);
    }

    /** Any other route that concerns indexes lists or names them itself, and holds the key to each. */
    void admit(Grant grant, Action needed, List<String> segments) {
        if (segments.size() > 1 && segments.get(0).equals("indexes")) {
            grant.require(needed, segments.get(1));
            Names.checkIndex(segments.get(1));
        } else if (segments.get(0).equals("keys") || needed == Action.EXPERIMENTAL_UPDATE) {
            grant.requireEverywhere(needed);
        } else {
            grant.require(needed);
        }
    }

    @Override
    public String toString() {
        return method + " /" + String.join("/", path);
    }
}
