package dev.strand.bench;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.json.JsonMapper;

/** What wrk measures over 16 connections that go round a list of requests. */
record Wrk(double perSecond, double p99Millis) {

    /** A GET if the body is empty, and else a POST of JSON from a page of the {@link #ORIGIN}. */
    record Request(String path, String body) {}

    static final String ORIGIN = "https://shop.example";

    private static final String SCRIPT = """
            local given, made, at = {%s}, {}, 0
            function init()
              local posted = {["Content-Type"] = "application/json", Origin = "%s", Authorization = %s}
              for i, r in ipairs(given) do
                made[i] = r[2] == "" and wrk.format("GET", r[1]) or wrk.format("POST", r[1], posted, r[2])
              end
            end
            function request()
              at = at %% #made + 1
              return made[at]
            end
            function done(all, latency)
              local failed = all.errors.status + all.errors.read + all.errors.write + all.errors.connect
              local rate = all.requests / all.duration * 1e6
              print(string.format("RESULT %%f %%f %%d", rate, latency:percentile(99), failed))
            end
            """;

    static Wrk run(Server server, List<Request> requests, int seconds) throws IOException {
        Path script = Files.writeString(
                Path.of("target", "requests.lua"),
                SCRIPT.formatted(
                        requests.stream()
                                .map(request -> "{" + quote(request.path) + "," + quote(request.body) + "}")
                                .collect(joining(",\n")),
                        ORIGIN,
                        server.key().isEmpty() ? "nil" : quote("Bearer " + server.key())));
        Process wrk = new ProcessBuilder(
                        "wrk", "-t1", "-c16", "--timeout=30s", "-d" + seconds, "-s", script.toString(), server.url())
                .redirectErrorStream(true)
                .start();
        String output = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        String[] result = output.substring(output.indexOf("RESULT") + 1).strip().split(" ");
        if (!output.contains("RESULT") || !result[3].equals("0")) {
            throw new IOException("Requests failed: " + output);
        }
        return new Wrk(Double.parseDouble(result[1]), Double.parseDouble(result[2]) / 1_000);
    }

    private static String quote(String text) {
        return JsonMapper.shared().writeValueAsString(text);
    }
}
