package dev.strand.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Browser;
import dev.strand.testing.Client;
import dev.strand.testing.RemoteIndex;
import org.openqa.selenium.Keys;

/** One browser and one server for all the page's tests, as each takes seconds to start. */
final class Visit {

    private static Browser browser;

    private Visit() {}

    static synchronized Browser browser() {
        if (browser == null) {
            browser = new Browser();
            Runtime.getRuntime().addShutdownHook(new Thread(browser::close));
        }
        browser.consoleErrors();
        return browser;
    }

    static Client server() {
        return TestServer.shared().client();
    }

    static Browser open(RemoteIndex index, String more) {
        Browser page = browser();
        page.open(server(), "/?index=" + nameOf(index) + more);
        return page;
    }

    static String nameOf(RemoteIndex index) {
        return index.path().substring(index.path().lastIndexOf('/') + 1);
    }

    static void retype(Browser page, String selector, String text) {
        page.type(selector, Keys.chord(Keys.CONTROL, "a"), text);
    }

    /** The browser also logs each reply that is a refusal. */
    static void expectNoScriptErrors(Browser page) {
        assertThat(page.consoleErrors()).allMatch(error -> error.contains("the server responded with a status of 4"));
    }
}
