package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.Metrics;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.connector.ClientAbortException;
import org.apache.coyote.CloseNowException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.context.request.async.AsyncRequestNotUsableException;
import org.springframework.web.servlet.resource.NoResourceFoundException;

/** Turns whatever a route throws into a {@link Problem}. */
@RestControllerAdvice
class ProblemAdvice {

    private static final Logger LOG = LoggerFactory.getLogger(ProblemAdvice.class);

    private static final Pattern READS_BY_POST = Pattern.compile(".*[/-](search|match|scan|lookup|fetch)");

    private final Metrics metrics;

    ProblemAdvice(Metrics metrics) {
        this.metrics = metrics;
    }

    @ExceptionHandler(Exception.class)
    void report(Throwable failure, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        report(failure, request, response, Problem::writeTo);
    }

    void report(Throwable failure, HttpServletRequest request, HttpServletResponse response, Problem.Format format)
            throws IOException, ServletException {
        if (isClientsFault(failure, response)) {
            LOG.debug("A client has gone", failure);
            return;
        }
        if (response.isCommitted()) {
            // The container then breaks the connection, so that a part of a reply cannot pass for the whole.
            throw new ServletException("A reply failed part-way", failure);
        }
        response.resetBuffer();
        if (failure instanceof ErrorResponse known) {
            known.getHeaders().forEach((name, values) -> values.forEach(value -> response.addHeader(name, value)));
        }
        format.write(problemOf(failure, request), response);
    }

    private Problem problemOf(Throwable failure, HttpServletRequest request) {
        if (failure instanceof Refusal refusal) {
            if (isWrite(request)) {
                metrics.refusedWrite(refusal.reason());
            }
            return Problem.of(refusal);
        }
        if (failure instanceof NoResourceFoundException) {
            return Problem.of(
                    404,
                    "There is no route " + Refusal.quote(request.getRequestURI()) + ". See " + request.getContextPath()
                            + "/swagger-ui.html.");
        }
        if (failure instanceof ErrorResponse known) {
            return Problem.of(known.getStatusCode().value(), known.getBody().getDetail());
        }
        LOG.error("A request failed", failure);
        // The budget should have refused it. A write that ends here has still changed nothing.
        return causes(failure).anyMatch(OutOfMemoryError.class::isInstance)
                ? problemOf(new Refusal(Reason.MEMORY_FULL, "The heap ran out. Ask for less, or raise -Xmx."), request)
                : Problem.of(500, "Strand failed. The cause is in its log.");
    }

    /** It has hung up, or its body broke off and Tomcat has already chosen the reply. */
    private static boolean isClientsFault(Throwable failure, HttpServletResponse response) {
        return failure instanceof Refusal refusal
                ? response.isCommitted()
                        && (refusal.reason() == Reason.BAD_REQUEST || refusal.reason() == Reason.REQUEST_TIMEOUT)
                : causes(failure)
                        .anyMatch(cause -> cause instanceof ClientAbortException
                                || cause instanceof CloseNowException
                                || cause instanceof AsyncRequestNotUsableException);
    }

    private static Stream<Throwable> causes(Throwable failure) {
        return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
    }

    private static boolean isWrite(HttpServletRequest request) {
        return switch (request.getMethod()) {
            case "PUT", "PATCH", "DELETE" -> true;
            case "POST" -> !READS_BY_POST.matcher(request.getRequestURI()).matches();
            default -> false;
        };
    }
}
