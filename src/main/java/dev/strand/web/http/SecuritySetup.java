package dev.strand.web.http;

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

/** Puts the {@link Gate} and the {@link KeyFilter} before all that Spring serves. */
@Configuration(proxyBeanMethods = false)
class SecuritySetup {

    @Bean
    SecurityFilterChain rules(HttpSecurity http, AccessSettings settings, Bearers bearers, RouteRules rules) {
        return http.addFilterBefore(new Gate(settings), CorsFilter.class)
                .addFilterBefore(new KeyFilter(bearers, rules), AnonymousAuthenticationFilter.class)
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
