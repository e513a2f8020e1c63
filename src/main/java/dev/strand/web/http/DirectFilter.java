package dev.strand.web.http;

import dev.strand.access.Action;
import dev.strand.access.Grant;
import dev.strand.service.Startup;
import dev.strand.web.DirectRoute;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Hands searches to their controllers without Spring's route rules and dispatcher, which cost as much as a search does.
 *
 * <p>It only finds the route. The {@link Gate}, the key, the wait for the load, the binding and the report of a failure
 * are those of every other request.
 */
@Component
@Order(Ordered.HIGHEST_PRECEDENCE + 10)
final class DirectFilter extends HttpFilter {

    private static final Pattern PATH = Pattern.compile("/api/indexes/([A-Za-z0-9_-]++)/([a-z]++)");

    private final Map<String, DirectRoute<?>> routes;
    private final Gate gate;
    private final Bearers bearers;
    private final Startup startup;
    private final RequestBinding binding;
    private final ProblemAdvice problems;

    DirectFilter(
            List<DirectRoute<?>> routes,
            Bearers bearers,
            Startup startup,
            RequestBinding binding,
            ProblemAdvice problems) {
        this.routes =
                routes.stream().collect(Collectors.toUnmodifiableMap(DirectRoute::routeName, Function.identity()));
        this.gate = new Gate(bearers.settings());
        this.bearers = bearers;
        this.startup = startup;
        this.binding = binding;
        this.problems = problems;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Matcher path = PATH.matcher(Gate.routeOf(request));
        DirectRoute<?> route = path.matches() ? routes.get(path.group(2)) : null;
        if (route == null || !takes(route, request.getMethod()) || !isJson(request.getHeader(HttpHeaders.ACCEPT))) {
            chain.doFilter(request, response);
        } else {
            gate.doFilter(request, response, (same, alike) -> answer(route, path.group(1), request, response));
        }
    }

    private <R> void answer(
            DirectRoute<R> route, String index, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        try {
            Grant grant = bearers.grantOf(request);
            grant.require(Action.SEARCH, index);
            startup.awaitLoaded();
            R parameters = request.getMethod().equals("GET")
                    ? RequestBinding.fromQuery(request, route.parameters())
                    : binding.fromBodyAlone(request, route.parameters());
            Object reply = route.answer(index, parameters, grant);
            Doorway.write(reply, response);
        } catch (IOException | InterruptedException | RuntimeException | Error failure) {
            problems.report(failure, request, response);
        } finally {
            RequestBinding.release(request);
        }
    }

    private static boolean takes(DirectRoute<?> route, String method) {
        return method.equals("GET") || (method.equals("POST") && route.takesBody());
    }

    private static boolean isJson(@Nullable String accept) {
        return accept == null
                || accept.contains(MediaType.ALL_VALUE)
                || accept.startsWith(MediaType.APPLICATION_JSON_VALUE);
    }
}
