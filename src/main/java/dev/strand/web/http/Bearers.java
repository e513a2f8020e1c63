package dev.strand.web.http;

import dev.strand.access.Grant;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.service.KeyService;
import dev.strand.service.Startup;
import jakarta.servlet.http.HttpServletRequest;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.stereotype.Component;

/** Tells what a request's bearer key or token allows. Where no admin key is set, every request is the admin's. */
@Component
record Bearers(AccessSettings settings, KeyService keys, Startup startup) {

    private static final String SCHEME = "Bearer ";

    /** Refuses a request without a key, or with one that opens nothing. */
    Grant grantOf(HttpServletRequest request) {
        Grant configured = configured(request);
        if (configured != null) {
            return configured;
        }
        String bearer = bearerOf(request);
        if (bearer == null) {
            throw new Refusal(Reason.UNAUTHORIZED, "Send a valid key in 'Authorization: Bearer'.")
                    .about(HttpHeaders.AUTHORIZATION);
        }
        try {
            startup.awaitLoaded();
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw new Refusal(Reason.UNAVAILABLE, "Strand is stopping.");
        }
        return keys.grantOf(bearer);
    }

    /** Null unless it is one of the two keys in the settings, which need no store. */
    @Nullable
    Grant configured(HttpServletRequest request) {
        if (!settings.adminKey().isSet()) {
            return Grant.ADMIN;
        }
        Key presented = new Key(Objects.requireNonNullElse(bearerOf(request), ""));
        if (settings.adminKey().matches(presented)) {
            return Grant.ADMIN;
        }
        return settings.searchKey().matches(presented) ? Grant.SEARCH : null;
    }

    private static @Nullable String bearerOf(HttpServletRequest request) {
        String header = request.getHeader(HttpHeaders.AUTHORIZATION);
        return header != null && header.regionMatches(true, 0, SCHEME, 0, SCHEME.length())
                ? header.substring(SCHEME.length()).strip()
                : null;
    }
}
