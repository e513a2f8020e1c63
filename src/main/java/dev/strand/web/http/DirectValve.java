package dev.strand.web.http;

import dev.strand.problem.Refusal;
import dev.strand.service.Startup;
import dev.strand.web.DirectRoute;
import jakarta.servlet.ServletException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.catalina.connector.Request;
import org.apache.catalina.connector.Response;
import org.apache.catalina.valves.ValveBase;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.core.exc.JacksonIOException;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/**
 * Answers plain searches without Spring's filters and dispatcher, which cost more than a search does.
 *
 * <p>It decides nothing of its own. It asks the same filters who is calling and from where, binds by the same rules and
 * calls the same controller. A request that is in any way special, or may not pass, goes the long way.
 */
@Component
final class DirectValve extends ValveBase {

    private static final Pattern PATH = Pattern.compile("/api/indexes/([a-z0-9_-]++)/([a-z]++)");

    private final Map<String, DirectRoute<?>> routes;
    private final OriginFilter origins;
    private final KeyFilter keys;
    private final Startup startup;
    private final ObjectWriter json;

    DirectValve(List<DirectRoute<?>> routes, AccessSettings access, Startup startup, JsonMapper json) {
        super(true);
        this.routes =
                routes.stream().collect(Collectors.toUnmodifiableMap(DirectRoute::routeName, Function.identity()));
        this.origins = new OriginFilter(access);
        this.keys = new KeyFilter(access);
        this.startup = startup;
        // Tomcat gives a reply its length only if nothing flushed it early.
        this.json = json.writer()
                .without(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
                .without(StreamWriteFeature.AUTO_CLOSE_TARGET);
    }

    @Override
    public void invoke(Request request, Response response) throws IOException, ServletException {
        Matcher path = PATH.matcher(request.getRequestURI());
        DirectRoute<?> route = request.getMethod().equals("GET") && path.matches() ? routes.get(path.group(2)) : null;
        Authentication caller = route != null && isPlain(request) ? keys.identify(request) : null;
        if (route == null || caller == null) {
            getNext().invoke(request, response);
            return;
        }
        response.setHeader("X-Content-Type-Options", "nosniff");
        response.setHeader(HttpHeaders.CACHE_CONTROL, "no-store");
        try {
            Object reply = answer(route, path.group(1), request.getQueryString(), KeyFilter.isAdmin(caller));
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            json.writeValue(response.getOutputStream(), reply);
        } catch (Refusal refusal) {
            Problem.of(refusal).writeTo(response);
        } catch (JacksonIOException clientGone) {
            throw clientGone.getCause();
        }
    }

    private boolean isPlain(Request request) {
        String accept = request.getHeader(HttpHeaders.ACCEPT);
        return startup.isLoaded()
                && request.getContextPath().isEmpty()
                && (accept == null || accept.equals("*/*") || accept.equals(MediaType.APPLICATION_JSON_VALUE))
                && request.getHeader(HttpHeaders.ORIGIN) == null
                && origins.objectionTo(request) == null;
    }

    private static <R> Object answer(DirectRoute<R> route, String index, @Nullable String query, boolean isAdmin) {
        return route.answer(
                index,
                route.parameters().cast(RecordBinder.fromQuery(QueryString.parse(query), route.parameters())),
                isAdmin);
    }
}
