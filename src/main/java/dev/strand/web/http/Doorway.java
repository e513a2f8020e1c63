package dev.strand.web.http;

import dev.strand.Internal;
import dev.strand.access.Grant;
import dev.strand.ingest.Upload;
import jakarta.servlet.Filter;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;

/** For an API with routes and errors of its own: the gate, the keys, the limits and the reports of every request. */
@Internal
@Component
public final class Doorway {

    /** Tomcat gives a reply its length only if nothing flushed it early. */
    private static final ObjectWriter JSON = JsonMapper.shared()
            .writer()
            .without(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .without(StreamWriteFeature.AUTO_CLOSE_TARGET);

    /** Answers a request that has passed the gate. */
    public interface Handler {

        void handle(Call call, HttpServletResponse response) throws IOException, InterruptedException;
    }

    private final Bearers bearers;
    private final RequestBinding binding;
    private final ProblemAdvice problems;

    Doorway(Bearers bearers, RequestBinding binding, ProblemAdvice problems) {
        this.bearers = bearers;
        this.binding = binding;
        this.problems = problems;
    }

    /** The path without a prefix, and still encoded. */
    public static String routeOf(HttpServletRequest request) {
        return Gate.routeOf(request);
    }

    public static void write(Object reply, HttpServletResponse response) throws IOException {
        if (response.getBufferSize() < TomcatSetup.REPLY_BYTES) {
            response.setBufferSize(TomcatSetup.REPLY_BYTES);
        }
        response.setContentType(MediaType.APPLICATION_JSON_VALUE);
        JSON.writeValue(response.getOutputStream(), reply);
    }

    /** The filter answers every request that it is given. */
    public Filter leadingTo(Handler handler, Problem.Format errors) {
        Gate gate = new Gate(bearers.settings(), errors);
        return (request, response, unused) -> gate.doFilter(
                request,
                response,
                (same, alike) -> answer(handler, errors, (HttpServletRequest) request, (HttpServletResponse) response));
    }

    private void answer(
            Handler handler, Problem.Format errors, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        try {
            handler.handle(new Call(request), response);
        } catch (IOException | InterruptedException | RuntimeException | Error failure) {
            problems.report(failure, request, response, errors);
        } finally {
            RequestBinding.release(request);
        }
    }

    /** A request. Each part is read when it is asked for, and refused if it does not fit. */
    public final class Call {

        private final HttpServletRequest request;

        private Call(HttpServletRequest request) {
            this.request = request;
        }

        public String method() {
            return request.getMethod();
        }

        public String path() {
            return routeOf(request);
        }

        /** Decoded, and with the empty ones. */
        public List<String> segments() {
            return Stream.of(path().substring(1).split("/", -1))
                    .map(segment -> QueryString.decode(segment.replace("+", "%2B"), "path"))
                    .toList();
        }

        /** It also waits until the store is loaded. */
        public Grant authenticate() throws InterruptedException {
            Grant grant = bearers.grantOf(request);
            bearers.startup().awaitLoaded();
            return grant;
        }

        public String queryString() {
            return Objects.requireNonNullElse(request.getQueryString(), "");
        }

        public Map<String, List<String>> query() {
            return QueryString.parse(request.getQueryString());
        }

        /** A missing node if it is empty. */
        public JsonNode json() throws IOException {
            return RecordBinder.readTree(binding.textOf(request));
        }

        public Upload upload() throws IOException {
            return Uploads.of(request);
        }
    }
}
