package dev.strand.testing;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/** A shop's page of the published InstantSearch.js and instant-meilisearch, on an origin of its own, in Chromium. */
public final class InstantSearchTour {

    private static final Path SOURCE = Path.of("src/test/resources/instantsearch");

    private InstantSearchTour() {}

    /** The server must let any origin in. */
    public static void take(Client admin, Client searched) throws IOException {
        Meili meili = new Meili(admin);
        meili.write(
                "POST",
                "/indexes/shop/documents",
                Json.write(IntStream.rangeClosed(1, 30)
                        .mapToObj(n -> Json.object(
                                "id",
                                n,
                                "title",
                                (n % 2 == 0 ? "Pump <i>" : "Gasket ") + n,
                                "brand",
                                List.of("Acme", "Birch & Co", "Crane").get(n % 3),
                                "price",
                                10 * n))
                        .toList()));
        String key = meili.key("['search']", "['shop']").get("key").asString();
        HttpServer site = serve(install());
        try (Browser browser = new Browser()) {
            browser.open(
                    new Client(site.getAddress().getPort()),
                    "/index.html?server=http://127.0.0.1:" + searched.port() + "&key=" + key);
            shop(browser);
            assertThat(browser.consoleErrors()).isEmpty();
        } finally {
            site.stop(0);
        }
    }

    private static void shop(Browser browser) {
        browser.expect("#stats", "Found 30.");
        browser.type("#box input", "pum");
        browser.expect("#stats", "Found 15.");
        browser.expect("#hits mark", "Pump");
        browser.expect("#hits li", "Pump <i>2");

        browser.click("#sort option[value='shop:price:desc']");
        browser.expect("#hits li", "Pump <i>30");
        browser.click("#pages [aria-label='Page 2']");
        browser.expect("#hits li", "Pump <i>22");

        browser.type("#brands input[type=search]", "bi");
        browser.expect("#brands li", "Birch & Co");
        browser.click("#brands input[type=checkbox]");
        browser.expect("#stats", "Found 5.");
        browser.expect("#brands", "Crane");

        assertThat(browser.find("#price input").getDomAttribute("placeholder")).isEqualTo("40");
        browser.type("#price .ais-RangeInput-input--max", "170");
        browser.click("#price button");
        browser.expect("#stats", "Found 3.");
        browser.expect("#hits li", "Pump <i>16");
    }

    /** Each JVM of the tests has a folder of its own. */
    private static Path install() throws IOException {
        Path folder = Path.of(
                        "target", "instantsearch-" + ProcessHandle.current().pid())
                .toAbsolutePath();
        FileSystemUtils.copyRecursively(SOURCE, folder);
        Process npm = new ProcessBuilder(
                        Programs.require("npm").toString(),
                        "install",
                        "--ignore-scripts",
                        "--no-audit",
                        "--no-fund",
                        "--prefer-offline")
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .start();
        String output = new String(npm.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(npm.onExit().join().exitValue()).as(output).isZero();
        return folder;
    }

    private static HttpServer serve(Path folder) throws IOException {
        HttpServer site = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        site.createContext("/", exchange -> {
            try (exchange) {
                Path file = folder.resolve(exchange.getRequestURI().getPath().substring(1));
                exchange.getResponseHeaders()
                        .add("Content-Type", file.toString().endsWith(".js") ? "text/javascript" : "text/html");
                exchange.sendResponseHeaders(200, Files.size(file));
                Files.copy(file, exchange.getResponseBody());
            }
        });
        site.start();
        return site;
    }
}
