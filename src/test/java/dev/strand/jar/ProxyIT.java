package dev.strand.jar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Browser;
import dev.strand.testing.Client;
import dev.strand.testing.Ports;
import dev.strand.testing.Programs;
import dev.strand.testing.Reply;
import dev.strand.testing.StrandProcess;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProxyIT {

    @TempDir
    Path folder;

    @Test
    void behindNginxAsTheManualSetsItUp() throws Exception {
        String program = Programs.require("nginx").toString();
        try (StrandProcess strand = new StrandProcess(folder.resolve("data"), StrandProcess.WITH_API_DOCS)) {
            Client direct = strand.client();
            Client proxied = new Client(Ports.one());
            Process nginx = new ProcessBuilder(
                            program, "-p", folder.toString(), "-e", "errors", "-c", settings(proxied, direct))
                    .start();
            try {
                await().ignoreExceptions().until(() -> proxied.get("/search/").status() == 200);

                assertWorksUnder("/search", proxied);

                assertThat(direct.get("/v3/api-docs")
                                .json()
                                .at("/servers/0/url")
                                .asString())
                        .isEqualTo("/");
                try (Browser browser = new Browser()) {
                    browser.open(proxied, "/search/?index=parts&q=pump");
                    browser.expect("main", "Water pump");
                    assertThat(browser.consoleErrors()).isEmpty();
                }
            } finally {
                nginx.destroy();
            }
            assertThat(direct.raw(
                            "GET /api/indexes HTTP/1.0\r\nHost: evil.example\r\nX-Forwarded-Host: localhost\r\n\r\n"))
                    .contains(" 403");
        }
    }

    @Test
    void underItsOwnPrefixAndOverHttp2() throws Exception {
        try (StrandProcess strand = new StrandProcess(
                folder,
                StrandProcess.WITH_API_DOCS,
                "--server.servlet.context-path=/strand",
                "--server.http2.enabled=true")) {
            Client client = strand.client("/strand");

            assertWorksUnder("/strand", client);

            String own = "http://127.0.0.1:" + client.port();
            HttpClient http2 = HttpClient.newHttpClient();
            for (String origin : new String[] {own, own, "http://127.0.0.1:1"}) {
                HttpResponse<String> reply = http2.send(
                        HttpRequest.newBuilder(URI.create(own + "/strand/api/indexes/parts/search"))
                                .header("Origin", origin)
                                .build(),
                        HttpResponse.BodyHandlers.ofString());
                assertThat(reply.version()).isEqualTo(HttpClient.Version.HTTP_2);
                assertThat(reply.statusCode()).isEqualTo(origin.equals(own) ? 200 : 403);
            }
        }
    }

    private static void assertWorksUnder(String prefix, Client anyone) {
        Client page = anyone.withHeader("Origin", "http://127.0.0.1:" + anyone.port());

        Reply created =
                page.send("POST", prefix + "/api/indexes/parts/documents", "{\"id\":1,\"title\":\"Water pump\"}");

        assertThat(created.expect(201).header("Location")).isEqualTo(prefix + "/api/indexes/parts/documents/1");
        assertThat(page.send("POST", prefix + "/api/indexes/parts/search", "{}").each("/hits", "id"))
                .containsExactly("1");
        assertThat(page.get(prefix + "/").header("Content-Security-Policy")).contains("default-src 'none'");
        assertThat(page.get(prefix + "/v3/api-docs").json().at("/servers/0/url").asString())
                .isEqualTo(prefix);
        assertThat(page.get(prefix + "/swagger-ui.html").header("Location"))
                .endsWith(prefix + "/swagger-ui/index.html");
        assertThat(page.get(prefix + "/v3/api-docs/swagger-config")
                        .json()
                        .get("url")
                        .asString())
                .isEqualTo(prefix + "/v3/api-docs");
        anyone.withHeader("Origin", "http://other.example")
                .get(prefix + "/api/indexes/parts/search")
                .expectProblem(403, "forbidden", "origin");
    }

    private String settings(Client proxied, Client direct) throws IOException {
        Matcher location =
                Pattern.compile("(?s)```nginx\n(.*?)```").matcher(Files.readString(Path.of("docs/operations.md")));
        assertThat(location.find()).isTrue();
        String settings = """
            daemon off; master_process off; pid pid; events {}
            http {
              access_log off;
              client_body_temp_path temp; proxy_temp_path temp; fastcgi_temp_path temp; uwsgi_temp_path temp;
              scgi_temp_path temp;
              server { listen 127.0.0.1:%d; %s }
            }
            """.formatted(proxied.port(), location.group(1).replace(":8080", ":" + direct.port()));
        return Files.writeString(folder.resolve("nginx.conf"), settings).toString();
    }
}
