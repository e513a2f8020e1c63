package dev.strand.web.http;

import dev.strand.access.Grant;
import dev.strand.cluster.peer.Wire;
import dev.strand.service.Admission;
import dev.strand.service.InCluster;
import dev.strand.service.clustered.Joining;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.springframework.context.annotation.Conditional;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/**
 * Takes calls from the other nodes of a cluster, which are no part of the API. Like a search, they are too frequent for
 * Spring's dispatcher. A caller without the admin key is left to the route rules, which refuse it.
 */
@Component
@Conditional(InCluster.class)
@Order(Ordered.HIGHEST_PRECEDENCE + 11)
final class NodeFilter extends HttpFilter {

    private final Joining cluster;
    private final Admission admission;
    private final ProblemAdvice problems;
    private final Gate gate;
    private final Bearers bearers;

    NodeFilter(Joining cluster, Admission admission, ProblemAdvice problems, Bearers bearers) {
        this.cluster = cluster;
        this.admission = admission;
        this.problems = problems;
        this.gate = new Gate(bearers.settings());
        this.bearers = bearers;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        String route = Gate.routeOf(request);
        if (route.startsWith(Wire.PATH) && request.getMethod().equals("POST") && isAdmins(request)) {
            String call = route.substring(Wire.PATH.length());
            gate.doFilter(request, response, (same, alike) -> answer(call, request, response));
        } else {
            chain.doFilter(request, response);
        }
    }

    private boolean isAdmins(HttpServletRequest request) {
        Grant grant = bearers.configured(request);
        return grant != null && grant.isAdmin();
    }

    private void answer(String call, HttpServletRequest request, HttpServletResponse response)
            throws IOException, ServletException {
        try (Admission.Ticket ticket = admission.forRead()) {
            response.setContentType(MediaType.APPLICATION_JSON_VALUE);
            cluster.receive(
                    call,
                    () -> ticket.take(request.getContentLengthLong()),
                    request.getInputStream(),
                    response.getOutputStream());
        } catch (IOException | RuntimeException | Error failure) {
            problems.report(failure, request, response);
        }
    }
}
