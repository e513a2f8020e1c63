package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.web.http.Doorway;
import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.stereotype.Component;

/** Answers every request whose path starts as one of its routes does. None of them passes through Spring MVC. */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 12)
final class Router extends HttpFilter {

    /** For the few routes that need no key. */
    private static final Grant NOTHING = new Grant(Set.of(), List.of(), Map.of(), false);

    private static final Pattern FIRST_SEGMENT = Pattern.compile("/++([^/]++)");

    private final Map<String, List<Route>> byFirstSegment;
    private final Filter entrance;

    Router(List<Route.Group> groups, Doorway doorway) {
        this.byFirstSegment = groups.stream()
                .flatMap(group -> group.routes().stream())
                .collect(Collectors.groupingBy(route -> route.path().get(0)));
        this.entrance = doorway.leadingTo(this::answer, (problem, response) -> {
            problem.writeHeadTo(response);
            ApiError.of(problem).writeTo(response);
        });
    }

    List<Route> routes() {
        return byFirstSegment.values().stream().flatMap(List::stream).toList();
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher first = FIRST_SEGMENT.matcher(Doorway.routeOf(request));
        if (first.lookingAt() && byFirstSegment.containsKey(first.group(1))) {
            entrance.doFilter(request, response, chain);
        } else {
            chain.doFilter(request, response);
        }
    }

    private void answer(Doorway.Call call, HttpServletResponse response) throws IOException, InterruptedException {
        try {
            List<String> segments = segmentsOf(call);
            Route route = find(call, segments);
            Action action = route.action();
            Grant grant = action == null ? NOTHING : call.authenticate();
            if (action != null) {
                route.admit(grant, action, segments);
            }
            Object reply = route.handler().answer(new Request(call, segments, grant));
            response.setStatus(route.status());
            if (reply != null) {
                Doorway.write(reply, response);
            }
        } catch (ApiError error) {
            error.writeTo(response);
        }
    }

    /**
     * Clients double slashes, and add them at the end. An empty segment stays only where it may be a missing name,
     * since a delete without it would take far more.
     */
    private static List<String> segmentsOf(Doorway.Call call) {
        List<String> segments = new ArrayList<>();
        for (String segment : call.segments()) {
            boolean isName = call.method().equals("DELETE")
                    && (segments.size() == 1
                            || (segments.size() == 3 && segments.get(2).equals("documents")));
            if (isName || !segment.isEmpty()) {
                segments.add(segment);
            }
        }
        return segments;
    }

    private Route find(Doorway.Call call, List<String> segments) {
        boolean isKnown = false;
        for (Route route : byFirstSegment.getOrDefault(segments.get(0), List.of())) {
            if (route.matches(segments)) {
                if (route.takes(call.method())) {
                    return route;
                }
                isKnown = true;
            }
        }
        throw isKnown
                ? new ApiError(
                        405, "method_not_allowed", "This route does not take " + Refusal.quote(call.method()) + ".")
                : new ApiError(404, "not_found", "There is no route " + Refusal.quote(call.path()) + ".");
    }
}
