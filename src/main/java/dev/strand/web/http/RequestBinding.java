package dev.strand.web.http;

import dev.strand.access.Grant;
import dev.strand.ingest.Upload;
import dev.strand.problem.Limit;
import dev.strand.service.Admission;
import dev.strand.service.Limits;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.io.Reader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springdoc.core.annotations.ParameterObject;
import org.springframework.core.MethodParameter;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Gives controllers their arguments. Spring's own binding would let a misspelt parameter pass unnoticed. */
@Component
class RequestBinding implements WebMvcConfigurer, HandlerMethodArgumentResolver, HandlerInterceptor {

    /** A text at the document limit may take six bytes a character in JSON, and comes with other members. */
    private static final int JSON_OVERHEAD = 7;

    /** A text is held by the parser, as a string, and folded with its offsets. */
    private static final int HEAP_PER_BYTE = 8;

    private static final String TICKET = Admission.Ticket.class.getName();

    private final Limits limits;
    private final Admission admission;

    RequestBinding(Limits limits, Admission admission) {
        this.admission = admission;
        this.limits = limits;
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.add(this);
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**");
    }

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return isQuery(parameter)
                || parameter.hasParameterAnnotation(RequestBody.class)
                || parameter.getParameterType() == Grant.class;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest webRequest,
            @Nullable WebDataBinderFactory binders)
            throws IOException {
        HttpServletRequest request = Objects.requireNonNull(webRequest.getNativeRequest(HttpServletRequest.class));
        Class<?> type = parameter.getParameterType();
        if (type == Grant.class) {
            return KeyFilter.grantOf(request);
        }
        if (isQuery(parameter)) {
            return fromQuery(request, type);
        }
        return type == Upload.class ? Uploads.of(request) : fromBody(request, type);
    }

    static <R> R fromQuery(HttpServletRequest request, Class<R> type) {
        return type.cast(RecordBinder.fromQuery(QueryString.parse(request.getQueryString()), type));
    }

    /** For a route that takes nothing in its URL. The request is to be {@link #release}d afterwards. */
    <R> R fromBodyAlone(HttpServletRequest request, Class<R> type) throws IOException {
        refuseQuery(request);
        return type.cast(fromBody(request, type));
    }

    /** Gives back the heap that its body took. */
    static void release(HttpServletRequest request) {
        if (request.getAttribute(TICKET) instanceof Admission.Ticket ticket) {
            ticket.close();
        }
    }

    private Object fromBody(HttpServletRequest request, Class<?> type) throws IOException {
        return RecordBinder.fromJson(textOf(request), type);
    }

    /** The request is to be {@link #release}d afterwards. */
    Reader textOf(HttpServletRequest request) throws IOException {
        Upload upload = Uploads.of(request);
        Limit size = limits.document().withAllowance(JSON_OVERHEAD);
        size.check(upload.declaredBytes(), "The request body");
        Admission.Ticket ticket = admission.forRead();
        request.setAttribute(TICKET, ticket);
        Upload unpacked = upload.unpacked(bytes -> {
            size.check(bytes, "The request body");
            ticket.raiseTo(bytes * HEAP_PER_BYTE);
        });
        return unpacked.text();
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception error) {
        release(request);
    }

    /** Refuses a query string on a route that takes none. */
    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        if (request.getQueryString() != null
                && handler instanceof HandlerMethod method
                && !request.getMethod().equals("OPTIONS")
                && Arrays.stream(method.getMethodParameters()).noneMatch(RequestBinding::isQuery)) {
            refuseQuery(request);
        }
        return true;
    }

    private static void refuseQuery(HttpServletRequest request) {
        for (String name : QueryString.parse(request.getQueryString()).keySet()) {
            throw RecordBinder.unknown(name, List.of());
        }
    }

    private static boolean isQuery(MethodParameter parameter) {
        return parameter.hasParameterAnnotation(ParameterObject.class);
    }
}
