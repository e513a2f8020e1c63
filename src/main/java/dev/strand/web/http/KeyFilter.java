package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpFilter;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/** Gives a request the role of its bearer key. Where no admin key is set, every request is the admin's. */
final class KeyFilter extends HttpFilter {

    static final String ADMIN = "ADMIN";
    static final String SEARCH = "SEARCH";

    private static final String SCHEME = "Bearer ";
    private static final Authentication AS_ADMIN = holderOf(ADMIN);
    private static final Authentication AS_SEARCHER = holderOf(SEARCH);

    private final AccessSettings settings;

    KeyFilter(AccessSettings settings) {
        this.settings = settings;
    }

    @Override
    protected void doFilter(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
            throws IOException, ServletException {
        Authentication caller = identify(request);
        if (caller != null) {
            SecurityContextHolder.setContext(new SecurityContextImpl(caller));
        }
        chain.doFilter(request, response);
    }

    static void askForKey(HttpServletResponse response) throws IOException {
        response.setHeader(HttpHeaders.WWW_AUTHENTICATE, "Bearer");
        Problem.of(new Refusal(Reason.UNAUTHORIZED, "Send a valid key in 'Authorization: Bearer'."))
                .writeTo(response);
    }

    static boolean isAdmin(Authentication caller) {
        return caller.getName().equals(ADMIN);
    }

    /** Null for no key, or a wrong one. */
    @Nullable
    Authentication identify(HttpServletRequest request) {
        if (!settings.adminKey().isSet()) {
            return AS_ADMIN;
        }
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        if (header == null || !header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())) {
            return null;
        }
        Key presented = new Key(header.substring(SCHEME.length()).strip());
        if (settings.adminKey().matches(presented)) {
            return AS_ADMIN;
        }
        return settings.searchKey().matches(presented) ? AS_SEARCHER : null;
    }

    private static Authentication holderOf(String role) {
        return UsernamePasswordAuthenticationToken.authenticated(
                role, null, AuthorityUtils.createAuthorityList("ROLE_" + role));
    }
}
