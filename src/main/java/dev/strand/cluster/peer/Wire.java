package dev.strand.cluster.peer;

import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamWriteFeature;
import tools.jackson.databind.JavaType;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.type.TypeFactory;

/** Carries {@link Call}s as JSON over HTTP, with the admin key. A call to this node itself is made directly. */
public final class Wire {
    public static final String PATH = "/cluster/";

    private static final JsonMapper JSON = WireFormat.mapper();

    /** A reply that nothing flushes leaves in one packet. */
    private static final ObjectWriter WRITER = JSON.writer()
            .without(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .without(StreamWriteFeature.AUTO_CLOSE_TARGET);

    private record Refused(
            Reason reason,
            String detail,
            @Nullable String parameter,
            @Nullable Long line,
            @Nullable Long column) {}

    private record Reply<A>(@Nullable A answer, @Nullable Refused refused) {}

    private record Route(Class<?> type, Function<Object, ?> handler) {}

    private final Map<String, Route> routes = new ConcurrentHashMap<>();
    private final String ownUrl;
    private final Courier courier;

    /** Takes an empty key if there is none. */
    public Wire(String ownUrl, String adminKey) {
        this.ownUrl = ownUrl;
        this.courier = new Courier(adminKey);
    }

    public String ownUrl() {
        return ownUrl;
    }

    public <A, C extends Call<A>> void serve(Class<C> type, Function<C, A> handler) {
        routes.put(type.getSimpleName(), new Route(type, call -> handler.apply(type.cast(call))));
    }

    /** It fails with the node's {@link Refusal}, or with an {@link IOException} if there was no proper reply. */
    public <A> CompletableFuture<A> send(String url, Call<A> call, Duration timeout) {
        if (url.equals(ownUrl)) {
            try {
                return CompletableFuture.completedFuture(answerHere(call));
            } catch (Refusal refusal) {
                return CompletableFuture.failedFuture(refusal);
            }
        }
        return courier.post(target(url, call), JSON.writeValueAsBytes(call), timeout, reply -> read(reply, call));
    }

    /** Only to another node. The caller {@link #read reads} the reply. */
    Exchange begin(String url, Call<?> call) {
        return courier.begin(target(url, call), JSON.writeValueAsBytes(call));
    }

    /** Answers another node. A refusal travels in the reply, so any status but 200 is a fault of the wire. */
    public void receive(String name, Runnable admit, InputStream request, OutputStream response) {
        Route route = routes.get(name);
        if (route == null) {
            throw Refusal.invalid("call", "is not one that this release knows");
        }
        Reply<?> reply;
        try {
            admit.run();
            reply = new Reply<>(route.handler.apply(parse(request, route.type)), null);
        } catch (Refusal no) {
            reply = new Reply<>(null, new Refused(no.reason(), no.detail(), no.parameter(), no.line(), no.column()));
        }
        WRITER.writeValue(response, reply);
    }

    private static String target(String url, Call<?> call) {
        return url + PATH + call.getClass().getSimpleName();
    }

    private static Object parse(InputStream request, Class<?> type) {
        try {
            return JSON.readValue(request, type);
        } catch (JacksonException malformed) {
            throw new Refusal(Reason.UNAVAILABLE, "A node could not read another's call. Are they of one release?");
        }
    }

    /** {@link #serve} ties a handler's type to its call's. */
    @SuppressWarnings("unchecked")
    private <A> A answerHere(Call<A> call) {
        return (A) Objects.requireNonNull(routes.get(call.getClass().getSimpleName()))
                .handler
                .apply(call);
    }

    static <A> @Nullable A read(byte[] json, Call<A> call) {
        List<Class<?>> classes = call.answerType();
        TypeFactory types = JSON.getTypeFactory();
        JavaType answer = classes.size() == 1
                ? types.constructType(classes.get(0))
                : types.constructParametricType(classes.get(0), classes.get(1));
        Reply<A> reply = JSON.readValue(json, types.constructParametricType(Reply.class, answer));
        Refused no = reply.refused;
        if (no != null) {
            throw new Refusal(no.reason, no.detail, no.parameter, no.line, no.column);
        }
        return reply.answer;
    }
}
