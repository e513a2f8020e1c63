package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.strand.TestServer;
import dev.strand.problem.StartupRefusal;
import dev.strand.testing.Client;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What protects a server that has no keys. */
class LoopbackRulesTest {

    private final Client client = TestServer.shared().client();

    @ParameterizedTest
    @CsvSource({
        "localhost:8080,200",
        "127.0.0.1,200",
        "[::1]:80,200",
        "app.localhost,200",
        "evil.test,403",
        "localhost.evil.test,403",
        "127.0.0.1.evil.test,403"
    })
    void theHostMustBeLoopback(String host, int status) {
        assertThat(client.raw("GET " + client.index("oak").path() + "/search HTTP/1.1\r\nHost: " + host + "\r\n\r\n"))
                .startsWith("HTTP/1.1 " + status);
    }

    @Test
    void otherPeoplesPagesAreKeptOut() {
        client.withHeader("Origin", "http://127.0.0.1:" + client.port())
                .get("/api/indexes")
                .expect(200);
        client.withHeader("Origin", "http://127.0.0.1:1").get("/api/indexes").expectProblem(403, "forbidden");
        client.withHeader("Origin", "null").send("PUT", "/api/indexes/x", "{}").expectProblem(403, "forbidden");
        Client crossSite = client.withHeader("Sec-Fetch-Site", "cross-site");
        crossSite
                .withHeader("Sec-Fetch-Dest", "script")
                .get("/api/indexes/x/search")
                .expect(403);
        crossSite
                .withHeader("Sec-Fetch-Dest", "document")
                .get("/swagger-ui/index.html")
                .expect(200);
    }

    /** Each is refused before anything listens. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "server.address=0.0.0.0",
                "server.address=",
                "management.server.port=0",
                "strand.keys.search=alone"
            })
    void settingsThatLeaveItOpenAreRefused(String setting) {
        assertThatException()
                .isThrownBy(() -> new TestServer(setting, "spring.main.log-startup-info=false"))
                .havingRootCause()
                .isInstanceOf(StartupRefusal.class)
                .withMessageContaining(setting.startsWith("strand") ? "strand.keys.admin" : "loopback");
    }
}
