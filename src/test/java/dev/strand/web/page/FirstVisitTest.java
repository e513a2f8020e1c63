package dev.strand.web.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Browser;
import dev.strand.testing.Client;
import dev.strand.testing.Programs;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

class FirstVisitTest {

    /** Holds back the reply to one search until the test lets it go. */
    private static final String DELAY = """
            const send = XMLHttpRequest.prototype.send;
            XMLHttpRequest.prototype.send = function (body) {
              if (!body?.startsWith('{"q":"b",')) return send.call(this, body);
              window.release = (done) => {
                this.addEventListener('loadend', () => setTimeout(done, 50));
                send.call(this, body);
              };
            };""";

    @Test
    void fromAnEmptyServerToAWorkingSearchBoxByKeyboard() throws IOException {
        Browser page = Visit.browser();
        try (TestServer server = new TestServer("strand.keys.admin=secret")) {
            Client admin = server.client().withKey("secret");
            assertThat(server.client().get("/").header("Content-Security-Policy"))
                    .contains("default-src 'none'");
            page.open(admin, "/");
            page.press("#key", "secret", Keys.ENTER);
            page.find("#sample");
            page.inspect("import");
            page.press("#sample", Keys.ENTER);
            page.expect("#preview-title", "24 documents");
            page.press("#store", Keys.ENTER);
            page.expect("#notice", "24 documents");

            search(page);
            switchModes(page);
            copyAsCurl(page);
            keepTheNewestReply(page);
            otherViews(page, admin);
            Visit.expectNoScriptErrors(page);
        }
    }

    private static void search(Browser page) throws IOException {
        page.type("#next", Keys.ENTER);
        page.expect("#page", "Page 2 of 3");
        page.asPhone();
        assertThat(page.find(".hit").getRect().getY()).isLessThan(280);
        page.asDesktop();
        page.press("#dismiss", Keys.ENTER);
        page.press("#q", "gas");
        page.expect("#summary", "6 results");
        page.expect("#suggestion-1", "gasdruck");
        page.press("#q", Keys.ARROW_DOWN, Keys.ENTER);
        page.expect("#summary", "5 results");
        assertThat(page.find("#q").getDomProperty("value")).isEqualTo("gasket");

        Visit.retype(page, "#q", "gaskte");
        page.expect("#summary", "Showing results for gasket");
        assertThat(page.find("#suggestions").getRect().getY()
                        + page.find("#suggestions").getRect().getHeight())
                .isLessThanOrEqualTo(page.find("#summary").getRect().getY());
        page.find(".histogram span");
        page.driver().executeScript("scrollTo(0, 0)");
        page.inspect("search");
        Visit.retype(page, "#q", "cheap waterpump" + Keys.ENTER);
        page.expect("#summary", "Showing results for cheap water pump. None has every word: each lacks 1");
        Visit.retype(page, "#q", "exhaust" + Keys.ENTER);
        page.expect("#hits", "Nothing matches");
    }

    private static void switchModes(Browser page) {
        page.press("[name=mode]", Keys.ARROW_RIGHT);
        Visit.retype(page, "#q", "40917-b");
        page.expect(".hit dd mark", "40917-B");
        page.press("#match-case", Keys.SPACE);
        page.expect("#summary", "0 results");
        page.click("[value=regex] + span");
        Visit.retype(page, "#q", "KT(\\d+");
        page.expect("#summary", "The pattern has a ( that is not closed");
        page.press("#q", ")-B|it's");
        page.expect("#summary", "2 results, 2 occurrences");
    }

    private static void copyAsCurl(Browser page) throws IOException {
        page.type("#copy", Keys.ENTER);
        page.expect("#copy", "Copied");
        ProcessBuilder shell = new ProcessBuilder(
                Programs.require("bash").toString(), "-c", page.find("#curl").getText() + " --noproxy '*'");
        shell.environment().put("STRAND_KEY", "secret");
        assertThat(new String(shell.start().getInputStream().readAllBytes(), UTF_8))
                .startsWith("{\"total\":2,");
        page.click("[value=words] + span");
    }

    private static void keepTheNewestReply(Browser page) {
        page.driver().executeScript(DELAY);
        Visit.retype(page, "#q", "brake");
        page.expect("#curl", "brake");
        page.driver().executeAsyncScript("window.release(arguments[0])");
        assertThat(page.find("#summary").getText()).startsWith("2 results");
    }

    private static void otherViews(Browser page, Client admin) throws IOException {
        page.type("[data-view=insights]", Keys.ENTER);
        page.expect("#hot-queries", "gasket");
        page.expect("#missed-queries", "exhaust");
        page.inspect("insights");

        admin.send("PUT", "/api/wordlists/faults", "[\"failed\"]").expect(201);
        page.press("[data-view=match]", Keys.ENTER);
        page.expect("#tables", "KMP failure 0 0 1 2 3");
        page.press("#wordlist", "faults", Keys.TAB);
        page.expect("#match-count", "5 matches");
        page.inspect("match");
    }
}
