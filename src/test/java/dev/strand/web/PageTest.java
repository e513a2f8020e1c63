package dev.strand.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Browser;
import dev.strand.testing.Client;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class PageTest {

    private static final String HOSTILE = "<img src=x onerror=document.title=1><mark>café</mark> &amp; <script>";

    /** Holds back the reply to one search until the test lets it go. */
    private static final String DELAY = """
            const open = XMLHttpRequest.prototype.open, send = XMLHttpRequest.prototype.send;
            XMLHttpRequest.prototype.open = function (method, url) {
              this.held = url.includes('search?q=b&');
              open.call(this, method, url);
            };
            XMLHttpRequest.prototype.send = function (body) {
              if (!this.held) return send.call(this, body);
              window.release = (done) => {
                this.addEventListener('loadend', () => setTimeout(done, 50));
                send.call(this, body);
              };
            };""";

    @TempDir
    Path folder;

    @Test
    void fromAnEmptyServerToAWorkingSearchBox() throws IOException {
        try (Browser page = new Browser();
                TestServer server = new TestServer("strand.keys.admin=secret")) {
            Client admin = server.client().withHeader("Authorization", "Bearer secret");
            assertThat(server.client().get("/").header("Content-Security-Policy"))
                    .contains("default-src 'none'");
            page.open(admin, "/");
            page.find("#key").sendKeys("secret", Keys.ENTER);
            page.find("#sample");
            assertThat(page.consoleErrors()).allMatch(error -> error.contains("401"));
            page.photograph("import");
            page.find("#sample").click();
            page.expect("#imported", "24 documents");

            search(page);
            keepsTheNewestReply(page);
            otherViews(page, admin);
            documentsStayText(page);
            assertThat(page.consoleErrors()).isEmpty();
        }
    }

    private static void search(Browser page) throws IOException {
        page.find("#next").click();
        page.expect("#page", "Page 2 of 3");
        page.find("#q").sendKeys("gas");
        page.expect("#summary", "6 results");
        page.expect("#suggestion-1", "gasdruck");
        page.find("#q").sendKeys(Keys.ARROW_DOWN, Keys.ENTER);
        page.expect("#summary", "5 results");
        assertThat(page.find("#q").getDomProperty("value")).isEqualTo("gasket");
        page.find("[data-facet='category=cooling']").sendKeys(Keys.ENTER);
        page.expect("#summary", "2 results");
        page.driver().navigate().refresh();
        page.expect("[aria-pressed=true]", "cooling");
        page.expect("#curl", "q=gasket&match=best&filter=");
        page.driver().navigate().back();
        page.expect("#summary", "5 results");

        retype(page, "gaskte" + Keys.ENTER);
        page.expect("#summary", "Showing results for gasket");
        page.photograph("search");
        retype(page, "cheap waterpump" + Keys.ENTER);
        page.expect("#summary", "Showing results for cheap water pump. None has every word: each lacks 1");
        page.find("[value=substring] + span").click();
        retype(page, "40917-b");
        page.expect(".hit dd mark", "40917-B");
        page.find("[value=words] + span").click();
    }

    private static void keepsTheNewestReply(Browser page) {
        page.driver().executeScript(DELAY);
        retype(page, "brake");
        page.expect("#curl", "q=brake");
        page.driver().executeAsyncScript("window.release(arguments[0])");
        assertThat(page.find("#summary").getText()).startsWith("2 results");
    }

    private static void otherViews(Browser page, Client admin) throws IOException {
        page.find("[data-view=insights]").click();
        page.expect("#top-words", "the");
        page.expect("#hot-queries", "gasket");
        page.photograph("insights");
        admin.send("PUT", "/api/wordlists/faults", "[\"failed\"]").expect(201);
        page.find("[data-view=match]").click();
        page.expect("#tables", "KMP failure 0 0 1 2 3");
        page.find("#wordlist").sendKeys("faults", Keys.TAB);
        page.expect("#match-count", "5 matches");
        page.photograph("match");
    }

    private void documentsStayText(Browser page) throws IOException {
        Path file = Files.writeString(
                folder.resolve("My Page.csv"),
                "title;<b>\n" + ("\"" + HOSTILE + "\";<i>\n").repeat(2),
                Charset.forName("windows-1252"));
        page.find("[data-view=import]").click();
        page.driver().findElement(By.id("file")).sendKeys(file.toString());
        page.expect("#imported", "windows-1252");
        page.expect("#curl", "my-page");
        page.expect(".hit h2", HOSTILE);
        retype(page, "cafe");
        page.expect(".hit mark", "café");
        assertThat(page.find(".hit h2").getText()).isEqualTo(HOSTILE);
        assertThat(page.driver().findElements(By.cssSelector("main img, main script, main b, main i")))
                .isEmpty();
    }

    private static void retype(Browser page, String text) {
        page.find("#q").sendKeys(Keys.chord(Keys.CONTROL, "a"), text);
    }
}
