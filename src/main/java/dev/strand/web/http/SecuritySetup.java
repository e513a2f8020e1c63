package dev.strand.web.http;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import jakarta.servlet.DispatcherType;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configurers.AbstractHttpConfigurer;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.authentication.AnonymousAuthenticationFilter;
import org.springframework.security.web.firewall.HttpFirewall;
import org.springframework.security.web.firewall.RequestRejectedHandler;
import org.springframework.security.web.firewall.StrictHttpFirewall;
import org.springframework.web.filter.CorsFilter;

/** Which key opens which route. A route that is not named here needs the admin key. */
@Configuration(proxyBeanMethods = false)
class SecuritySetup {

    static final String[] FOR_SEARCHERS = {
        "/api/indexes/{index}/search", "/api/indexes/{index}/autocomplete", "/api/match", "/api/wordlists/{name}/scan"
    };

    private static final String[] FOR_ANYONE = {
        "/",
        "/index.html",
        "/page/**",
        "/sample.ndjson",
        "/swagger-ui.html",
        "/swagger-ui/**",
        "/v3/api-docs/**",
        "/v3/api-docs.yaml",
        "/actuator/health/**"
    };

    @Bean
    SecurityFilterChain rules(HttpSecurity http, AccessSettings settings) {
        return http.authorizeHttpRequests(routes -> routes.requestMatchers(FOR_SEARCHERS)
                        .hasAnyRole(KeyFilter.ADMIN, KeyFilter.SEARCH)
                        .requestMatchers(FOR_ANYONE)
                        .permitAll()
                        .dispatcherTypeMatchers(DispatcherType.FORWARD)
                        .permitAll()
                        .anyRequest()
                        .hasRole(KeyFilter.ADMIN))
                .addFilterBefore(new Gate(settings), CorsFilter.class)
                .addFilterBefore(new KeyFilter(settings), AnonymousAuthenticationFilter.class)
                .exceptionHandling(errors -> errors.authenticationEntryPoint(
                                (request, response, error) -> KeyFilter.askForKey(response))
                        .accessDeniedHandler((request, response, error) -> Problem.of(
                                        new Refusal(Reason.FORBIDDEN, "This route needs the admin key."))
                                .writeTo(response)))
                // The gate does these two, for direct routes as well.
                .headers(AbstractHttpConfigurer::disable)
                .cors(AbstractHttpConfigurer::disable)
                // There are no cookies or sessions, and so nothing to forge, cache or log out of.
                .csrf(AbstractHttpConfigurer::disable)
                .requestCache(AbstractHttpConfigurer::disable)
                .sessionManagement(AbstractHttpConfigurer::disable)
                .securityContext(AbstractHttpConfigurer::disable)
                .logout(AbstractHttpConfigurer::disable)
                .build();
    }

    /** An id may hold any character. The rules and the controllers parse a path alike, so none can split them. */
    @Bean
    HttpFirewall firewall() {
        StrictHttpFirewall firewall = new StrictHttpFirewall();
        firewall.getEncodedUrlBlocklist().clear();
        firewall.getDecodedUrlBlocklist().clear();
        return firewall;
    }

    @Bean
    RequestRejectedHandler rejections() {
        return (request, response, rejection) -> Problem.of(
                        400,
                        "The request's method, path or a header is malformed."
                                + " A path cannot have '.' or '..' as a segment.")
                .writeTo(response);
    }
}
