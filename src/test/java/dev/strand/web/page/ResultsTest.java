package dev.strand.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.sun.net.httpserver.HttpServer;
import dev.strand.testing.Browser;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class ResultsTest {

    private static final String HOSTILE = "<img src=x onerror=document.title=1><mark>café</mark> &amp; <script>";

    @Test
    void aShopHasPricesFiltersAndPicturesOnRequest() throws IOException {
        AtomicInteger picturesAsked = new AtomicInteger();
        HttpServer pictures = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        pictures.createContext("/", exchange -> {
            try (exchange) {
                picturesAsked.incrementAndGet();
                exchange.getResponseHeaders().add("Content-Type", "image/svg+xml");
                exchange.sendResponseHeaders(200, 0);
                Files.copy(Path.of("src/main/resources/static/page/icon.svg"), exchange.getResponseBody());
            }
        });
        pictures.start();
        try {
            Browser page =
                    Visit.open(shop("http://127.0.0.1:" + pictures.getAddress().getPort()), "");
            page.expect(".hit", "Clay mug 1\n$1.50\nHolds tea & milk");
            assertThat(page.texts("#facets legend")).containsExactly("brand", "unit_price", "added");
            assertThat(picturesAsked).hasValue(0);
            page.press("#show-pictures", Keys.ENTER);
            await().until(() -> picturesAsked.get() > 0);

            tickAndFindValues(page);
            chooseARangeAndSort(page);
            openAHit(page);
            Visit.expectNoScriptErrors(page);
        } finally {
            pictures.stop(0);
        }
    }

    @Test
    void aLogIsShownAsLines() throws IOException {
        RemoteIndex log = Visit.server().index();
        log.add("10:00:01 INFO  pump started\n10:00:02 WARN  timeout after 350 ms\n", "text/plain")
                .expect(200);
        Browser page = Visit.open(log, "&mode=regex&q=" + Client.encode("\\d+ ms|pump"));
        page.expect("#hits", "10:00:01 INFO  pump started\n10:00:02 WARN  timeout after 350 ms");
        assertThat(page.texts(".line mark")).containsExactly("pump", "350 ms");
        page.inspect("log");
    }

    @Test
    void documentsStayTextAndOnlyWebAddressesAreLinks() {
        Map<String, Object> document = Json.object(
                "title", HOSTILE, "<b>", "<i>", "link", "javascript:alert(1)", "site", "https://example.org/a");
        Browser page = Visit.open(Visit.server().index(document, document), "&q=cafe");
        page.expect(".hit mark", "café");
        assertThat(page.find(".hit h2").getText()).isEqualTo(HOSTILE);
        page.click(".hit");
        page.expect("#document-title", HOSTILE);
        assertThat(page.texts("#document dd a")).containsExactly("https://example.org/a");
        assertThat(page.driver().findElements(By.cssSelector(":is(main, dialog) :is(img, script, b, i)")))
                .isEmpty();
    }

    @Test
    void hitsThatAreRenewedKeepTheFocus() {
        RemoteIndex index = Visit.server().index(Json.object("title", "Mug"), Json.object("title", "Bowl"));
        Browser page = Visit.open(index, "");
        page.press(".hit:nth-child(2) button");
        index.add(Json.of("[{'title':'Plate'}]")).expect(200);
        page.driver().executeScript("import('./page/state.js').then(({notify}) => notify())");
        page.expect("#summary", "3 results");
        assertThat(page.hasFocus(".hit:nth-child(2) button")).isTrue();
    }

    private static RemoteIndex shop(String pictureHost) {
        RemoteIndex index = Visit.server().index();
        index.add(Json.write(IntStream.rangeClosed(1, 40)
                        .mapToObj(n -> Json.object(
                                "uuid", new UUID(n, n).toString(),
                                "product_name", "Clay mug " + (n + 1) / 2,
                                "body", "<p>Holds <b>tea</b> &amp; milk</p>",
                                "photo", pictureHost + "/" + n,
                                "brand", "Brand " + (char) ('A' + n % 10),
                                "unit_price", "$" + n + ".50",
                                "added", LocalDate.of(2024, 1, 1).plusDays(n).toString()))
                        .toList()))
                .expect(200);
        index.configure("{'types':{'unit_price':'number','added':'date'}}").expect(200);
        return index;
    }

    private static void tickAndFindValues(Browser page) {
        page.type("[value='Brand A']", Keys.SPACE);
        page.expect("#summary", "4 results");
        page.press("[value='Brand B']", Keys.SPACE);
        page.expect("#summary", "8 results");
        page.press("[data-field=brand] button", Keys.ENTER);
        page.expect("[data-field=brand] ul", "Brand J");
        page.press("[data-field=brand] [type=search]", "j");
        await().until(() -> page.driver()
                        .findElements(By.cssSelector("[data-field=brand] li"))
                        .size()
                == 3);
        page.press("[value='Brand J']", Keys.SPACE);
        page.expect("#summary", "12 results");
        page.driver().navigate().back();
        page.expect("#summary", "8 results");
    }

    private static void chooseARangeAndSort(Browser page) throws IOException {
        page.press("[aria-label='unit_price from']", "20", Keys.TAB);
        page.expect("#summary", "5 results");
        page.type("#sort", "unit_price, h");
        page.expect(".price", "$40.50");
        page.driver().navigate().refresh();
        page.expect("#summary", "5 results");
        page.click("[data-field=added] .histogram span:last-child");
        page.expect("#summary", "1 result in");
        page.asPhone();
        page.press("#toggle-filters", Keys.ENTER);
        page.find("[data-field=brand]");
        page.inspect("filters");
        page.type("#clear-filters", Keys.ENTER);
        page.expect("#summary", "40 results");
    }

    private static void openAHit(Browser page) throws IOException {
        Visit.retype(page, "#q", "mug" + Keys.ENTER);
        page.expect(".hit mark", "mug");
        page.type(".hit button", Keys.ENTER);
        page.expect("#matches", "mug in product_name, from 5 to 8");
        page.expect("#document dl", "uuid");
        page.expect("#similar", "Settings");
        page.inspect("document");
    }
}
