package dev.strand.web.http;

import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.util.Objects;
import org.springframework.http.server.PathContainer;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Lets a request through if its key passes the {@link RouteRules}, and keeps its {@link Grant} for the controller. */
final class KeyFilter extends HttpFilter {

    /** Health shows its details to this role. */
    private static final Authentication AS_ADMIN = UsernamePasswordAuthenticationToken.authenticated(
            "ADMIN", null, AuthorityUtils.createAuthorityList("ROLE_ADMIN"));

    private static final String GRANT = Grant.class.getName();

    private final Bearers bearers;
    private final RouteRules rules;

    KeyFilter(Bearers bearers, RouteRules rules) {
        this.bearers = bearers;
        this.rules = rules;
    }

    /** Of a request that has passed. */
    static Grant grantOf(HttpServletRequest request) {
        return (Grant) Objects.requireNonNull(request.getAttribute(GRANT));
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        // As the dispatcher parses it, so that no path can be one route here and another there.
        PathContainer path = PathContainer.parsePath(Gate.routeOf(request));
        Grant grant;
        try {
            grant = RouteRules.isOpen(path) ? bearers.configured(request) : admit(request, path);
        } catch (Refusal refusal) {
            Problem.of(refusal).writeTo(response);
            return;
        }
        if (grant != null && grant.isAdmin()) {
            SecurityContextHolder.setContext(new SecurityContextImpl(AS_ADMIN));
        }
        chain.doFilter(request, response);
    }

    private Grant admit(HttpServletRequest request, PathContainer path) {
        Grant grant = bearers.grantOf(request);
        rules.check(grant, request.getMethod(), path);
        request.setAttribute(GRANT, grant);
        return grant;
    }
}
