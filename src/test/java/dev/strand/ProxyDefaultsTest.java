package dev.strand;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ProxyDefaultsTest {

    @Test
    void springsOlderSettingTakesTheirPlace() {
        assertThat(locationBehindAPrefix(TestServer.shared())).startsWith("/search/api/");
        try (TestServer older = new TestServer("server.forward-headers-strategy=none")) {
            assertThat(locationBehindAPrefix(older)).startsWith("/api/");
        }
    }

    private static String locationBehindAPrefix(TestServer server) {
        return server.client()
                .withHeader("X-Forwarded-Prefix", "/search")
                .send("POST", "/api/indexes/proxied/documents", "{\"title\":\"Water pump\"}")
                .expect(201)
                .header("Location");
    }
}
