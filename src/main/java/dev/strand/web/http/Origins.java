package dev.strand.web.http;

import dev.strand.problem.Refusal;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletRequestWrapper;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.cors.CorsConfiguration;

/**
 * Keeps out other people's web pages, which a browser on this machine would let reach loopback. A page either shows its
 * own origin, or has pointed its own host name at this machine.
 */
final class Origins {

    private static final Pattern LOOPBACK = Pattern.compile(
            "127(\\.[0-9]{1,3}){3}|([a-z0-9.-]+\\.)?localhost\\.?|\\[(::1|0:0:0:0:0:0:0:1)]", Pattern.CASE_INSENSITIVE);

    private static final String EXPOSED = HttpHeaders.LOCATION + ", " + HttpHeaders.RETRY_AFTER;

    private final AccessSettings settings;
    private final CorsConfiguration cors = new CorsConfiguration();

    Origins(AccessSettings settings) {
        this.settings = settings;
        cors.setAllowedOrigins(settings.origins());
        cors.addAllowedMethod(CorsConfiguration.ALL);
        cors.addAllowedHeader(CorsConfiguration.ALL);
        cors.setExposedHeaders(List.of(EXPOSED));
        cors.setMaxAge(3_600L);
    }

    /** What a listed origin may do. Null for any other request, which needs no CORS headers. */
    @Nullable
    CorsConfiguration corsFor(HttpServletRequest request) {
        return cors.checkOrigin(request.getHeader(HttpHeaders.ORIGIN)) != null ? cors : null;
    }

    /** All that CORS needs outside a preflight. Spring's processor takes 3% of a search to do the same. */
    void allowReading(HttpServletRequest request, HttpServletResponse response) {
        response.addHeader(HttpHeaders.VARY, HttpHeaders.ORIGIN);
        String allowed = cors.checkOrigin(request.getHeader(HttpHeaders.ORIGIN));
        if (allowed != null) {
            response.setHeader(HttpHeaders.ACCESS_CONTROL_ALLOW_ORIGIN, allowed);
            response.setHeader(HttpHeaders.ACCESS_CONTROL_EXPOSE_HEADERS, EXPOSED);
        }
    }

    /** Why the request may not pass, or null if it may. */
    @Nullable
    String objectionTo(HttpServletRequest request) {
        if (settings.isLoopbackOnly() && !LOOPBACK.matcher(calledHost(request)).matches()) {
            return "Without an admin key, Strand answers only to a loopback Host, not "
                    + Refusal.quote(calledHost(request)) + ". Set strand.keys.admin.";
        }
        return corsFor(request) == null && isForeign(request)
                ? "The request comes from a web origin that strand.cors.origins does not list."
                        + " If it is Strand's own behind a proxy, have that send X-Forwarded-Host."
                : null;
    }

    /** Never a forwarded one: a page that has pointed its name at this machine could send that header itself. */
    private static String calledHost(ServletRequest request) {
        return request instanceof ServletRequestWrapper wrapper
                ? calledHost(wrapper.getRequest())
                : request.getServerName();
    }

    private static boolean isForeign(HttpServletRequest request) {
        String origin = request.getHeader(HttpHeaders.ORIGIN);
        String site = request.getHeader("Sec-Fetch-Site");
        if ("same-origin".equals(site)) {
            return false;
        }
        if (origin == null) {
            // Images and scripts are fetched without an Origin. A link that a person follows is welcome.
            return site != null && !site.equals("none") && !"document".equals(request.getHeader("Sec-Fetch-Dest"));
        }
        // The scheme is left out, because a proxy may have ended TLS. HTTP/2 has no Host header.
        String authority = origin.replaceFirst("^https?://", "");
        int port = request.getServerPort();
        return !authority.equalsIgnoreCase(request.getHeader(HttpHeaders.HOST))
                && !authority.equalsIgnoreCase(request.getServerName() + ":" + port)
                && !((port == 80 || port == 443) && authority.equalsIgnoreCase(request.getServerName()));
    }
}
