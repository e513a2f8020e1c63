package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.List;
import org.springframework.security.web.header.HeaderWriter;
import org.springframework.security.web.header.writers.CacheControlHeadersWriter;
import org.springframework.security.web.header.writers.CompositeHeaderWriter;
import org.springframework.security.web.header.writers.HstsHeaderWriter;
import org.springframework.security.web.header.writers.XContentTypeOptionsHeaderWriter;
import org.springframework.security.web.header.writers.XXssProtectionHeaderWriter;
import org.springframework.security.web.header.writers.frameoptions.XFrameOptionsHeaderWriter;
import org.springframework.web.filter.CorsFilter;

/** What every request passes: its web origin is checked, and its reply gets the security headers and is ended. */
final class Gate extends HttpFilter {

    /**
     * The page runs only its own files, and the browser refuses it any way of turning a string into markup. It loads a
     * document's picture only once the viewer has allowed its host.
     */
    private static final String PAGE_POLICY = "default-src 'none'; script-src 'self'; style-src 'self';"
            + " img-src 'self' http: https:; connect-src 'self'; base-uri 'none'; form-action 'none';"
            + " frame-ancestors 'none'; require-trusted-types-for 'script'";

    private static final HeaderWriter HEADERS = new CompositeHeaderWriter(List.of(
            new XContentTypeOptionsHeaderWriter(),
            new XXssProtectionHeaderWriter(),
            new CacheControlHeadersWriter(),
            new HstsHeaderWriter(),
            new XFrameOptionsHeaderWriter()));

    private final Origins origins;
    private final CorsFilter preflights;
    private final Problem.Format errors;

    Gate(AccessSettings settings) {
        this(settings, Problem::writeTo);
    }

    Gate(AccessSettings settings, Problem.Format errors) {
        this.errors = errors;
        this.origins = new Origins(settings);
        this.preflights = new CorsFilter(origins::corsFor);
    }

    /** The path without a prefix, whether that is Strand's own or a proxy's. */
    static String routeOf(HttpServletRequest request) {
        return request.getRequestURI().substring(request.getContextPath().length());
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        HEADERS.writeHeaders(request, response);
        String route = routeOf(request);
        if (route.equals("/") || route.equals("/index.html")) {
            response.setHeader("Content-Security-Policy", PAGE_POLICY);
        }
        String objection = origins.objectionTo(request);
        if (objection != null) {
            errors.write(Problem.of(new Refusal(Reason.FORBIDDEN, objection)), response);
        } else if (request.getMethod().equals("OPTIONS")) {
            preflights.doFilter(request, response, chain);
        } else {
            origins.allowReading(request, response);
            chain.doFilter(request, response);
            endLongReply(response);
        }
    }

    /**
     * A server that is stopping waits for this thread only until it leaves the filters, so a reply that has begun is
     * sent to its end here. An error's page is yet to be written.
     */
    private static void endLongReply(HttpServletResponse response) throws IOException {
        if (response.isCommitted() && response.getStatus() < HttpServletResponse.SC_MULTIPLE_CHOICES) {
            response.getOutputStream().close();
        }
    }
}
