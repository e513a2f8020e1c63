package dev.strand.web.http;

import dev.strand.service.Startup;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.springframework.stereotype.Component;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Keeps API requests waiting while the store is being loaded. */
@Component
class ReadinessGate implements WebMvcConfigurer, HandlerInterceptor {

    private final Startup startup;

    ReadinessGate(Startup startup) {
        this.startup = startup;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler)
            throws InterruptedException {
        startup.awaitLoaded();
        return true;
    }
}
