package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.Metrics;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.regex.Pattern;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.servlet.resource.NoResourceFoundException;
import tools.jackson.core.exc.JacksonIOException;

/** Turns whatever a route throws into a {@link Problem}. */
@RestControllerAdvice
class ProblemAdvice {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemAdvice.class);

    private static final Pattern READS_BY_POST = Pattern.compile(".*/(search|match|scan|lookup)");

    private final Metrics metrics;

    ProblemAdvice(Metrics metrics) {
        this.metrics = metrics;
    }

    @ExceptionHandler
    ResponseEntity<Problem> refused(Refusal refusal, HttpServletRequest request, HttpServletResponse response) {
        takeBackReply(response, refusal);
        if (isWrite(request)) {
            metrics.refusedWrite(refusal.reason());
        }
        Problem problem = Problem.of(refusal);
        HttpHeaders headers = new HttpHeaders();
        if (problem.isWorthRetrying()) {
            headers.set(HttpHeaders.RETRY_AFTER, Problem.RETRY_SECONDS);
        }
        return reply(problem, headers);
    }

    @ExceptionHandler(NoResourceFoundException.class)
    ResponseEntity<Problem> noRoute(HttpServletRequest request) {
        String detail = "There is no route " + Refusal.quote(request.getRequestURI()) + ". See /swagger-ui.html.";
        return reply(Problem.of(404, detail), HttpHeaders.EMPTY);
    }

    @ExceptionHandler
    ResponseEntity<Problem> failed(Exception error, HttpServletRequest request, HttpServletResponse response)
            throws Exception {
        takeBackReply(response, error);
        if (error instanceof ErrorResponse known) {
            return reply(
                    Problem.of(known.getStatusCode().value(), known.getBody().getDetail()), known.getHeaders());
        }
        if (error instanceof IOException
                || error instanceof UncheckedIOException
                || error instanceof JacksonIOException) {
            return reply(Problem.of(400, "The request body did not arrive whole."), HttpHeaders.EMPTY);
        }
        LOG.error("A request failed", error);
        if (error.getCause() instanceof OutOfMemoryError) {
            // The budget should have refused it. A write that ends here has still changed nothing.
            return refused(
                    new Refusal(Reason.MEMORY_FULL, "The heap ran out. Ask for less, or raise -Xmx."),
                    request,
                    response);
        }
        return reply(Problem.of(500, "Strand failed. The cause is in its log."), HttpHeaders.EMPTY);
    }

    /** If it is too late, the container breaks the connection, so that a part of a reply cannot pass for the whole. */
    private static <E extends Exception> void takeBackReply(HttpServletResponse response, E error) throws E {
        if (response.isCommitted()) {
            throw error;
        }
        response.resetBuffer();
    }

    private static boolean isWrite(HttpServletRequest request) {
        return switch (request.getMethod()) {
            case "PUT", "PATCH", "DELETE" -> true;
            case "POST" -> !READS_BY_POST.matcher(request.getRequestURI()).matches();
            default -> false;
        };
    }

    private static ResponseEntity<Problem> reply(Problem problem, HttpHeaders headers) {
        return ResponseEntity.status(problem.status())
                .headers(headers)
                .contentType(MediaType.APPLICATION_PROBLEM_JSON)
                .body(problem);
    }
}
