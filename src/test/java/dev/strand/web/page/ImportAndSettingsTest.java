package dev.strand.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.strand.testing.Browser;
import dev.strand.testing.Json;
import dev.strand.testing.RemoteIndex;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

class ImportAndSettingsTest {

    private static final String EXPORT = """
            Autumn range;;;
            Code;Product name;Body;Tags
            m1;Café mug;"<p>Holds <b>tea</b> &amp; milk</p>";Clay, Kitchen
            b2;Deep bowl;<ul><li>For soup</li></ul>;Clay, Table
            p3;Flat plate;<p>For toast</p>;Kitchen, Table
            """;

    @TempDir
    Path folder;

    @Test
    void aFileIsPreviewedCorrectedImportedAgainAndUndone() throws IOException {
        Path file = Files.writeString(folder.resolve("My Shop.csv"), EXPORT, Charset.forName("windows-1252"));
        RemoteIndex index = new RemoteIndex(Visit.server(), "/api/indexes/my-shop");
        Browser page = Visit.open(index, "&view=import");
        choose(page, file);
        page.expect("#notes", "windows-1252");
        assertThat(page.find("[data-type-of=Body]").getDomProperty("value")).isEqualTo("html");
        page.press("[data-type-of=Tags]", "List");
        page.press("[name=charset]", "windows-1251", Keys.TAB);
        page.expect("#preview-rows", "Cafй");
        Visit.retype(page, "[name=charset]", "windows-1252" + Keys.TAB);
        page.expect("#preview-rows", "Café");
        page.inspect("preview");
        index.get("").expect(404);
        store(page, "Import");
        assertThat(page.texts(".hit h2")).containsExactly("Café mug", "Deep bowl", "Flat plate");
        assertThat(index.get("").json().at("/settings/types"))
                .isEqualTo(Json.read(Json.of("{'Body':'html','Tags':'list'}")));
        String first = index.export();

        choose(page, file);
        page.expect("#store", "Replace its 3 documents");
        page.press("[name=idField]", "Code");
        await().until(() -> page.texts("#notes li").stream().noneMatch(note -> note.contains("made up")));
        store(page, "Replace");
        assertThat(index.found("")).isEqualTo("b2 m1 p3");

        page.type("#undo", Keys.ENTER);
        page.expect("#notice", "undone");
        assertThat(index.export()).isEqualTo(first);
        Visit.expectNoScriptErrors(page);
    }

    @Test
    void aRefusedFileCanBePutRightAndANewIndexUndone() throws IOException {
        Path file =
                Files.writeString(folder.resolve("wrapped.json"), Json.of("{'data':{'items':[{'id':1},{'id':2}]}}"));
        RemoteIndex index = new RemoteIndex(Visit.server(), "/api/indexes/wrapped");
        Browser page = Visit.open(index, "&view=import");
        choose(page, file);
        page.press("[name=records]", "items", Keys.TAB);
        page.expect("#problem", "items");
        assertThat(page.find("#store").isEnabled()).isFalse();
        Visit.retype(page, "[name=records]", "data.items" + Keys.TAB);
        page.expect("#preview-title", "2 documents");
        store(page, "Import");
        page.type("#undo", Keys.ENTER);
        page.expect("#notice", "undone");
        index.get("").expect(404);
    }

    @Test
    void anIndexIsSetUpSearchedByMeaningAndDeleted() throws IOException {
        RemoteIndex index = Visit.server()
                .index(
                        Json.object("title", "Mending a flat tyre", "sold", 3),
                        Json.object("title", "Patching an inner tube", "sold", 9),
                        Json.object("title", "Lentil soup", "sold", 1));
        Browser page = Visit.open(index, "&mode=hybrid&q=punctured+wheel");
        page.press("#summary a", Keys.ENTER);
        page.find("[data-weight-of=sold]");
        page.press("[name=automatic]", Keys.SPACE);
        page.press("[data-weight-of=sold]", Keys.ARROW_DOWN);
        page.press("[name=language]", "english");
        page.press("[name=popularity]", "sold");
        page.press("[name=embedder]", "Built");
        page.press("[name=synonyms]", "tyre, tire");
        page.inspect("settings");
        page.press("#save", Keys.ENTER);
        page.expect("#notice", "saved");
        assertThat(index.get("").text())
                .contains(
                        Json.of("'fields':{'title':3.0},'language':'english','synonyms':[['tyre','tire']]"),
                        Json.of("'popularity':'sold'"));

        page.type("[data-view=search]", Keys.ENTER);
        page.expect(".hit h2", "Mending a flat tyre");
        page.press(".hit button", Keys.ENTER);
        page.expect("#similar li", "Patching an inner tube");
        page.press("#similar button", Keys.ENTER);
        page.expect("#document-title", "Patching an inner tube");
        page.press("#close-document", Keys.ESCAPE);

        page.type("[data-view=settings]", Keys.ENTER);
        page.type("#delete", Keys.ENTER);
        page.expect("#delete-title", "3 documents");
        page.press("#really-delete", Keys.ENTER);
        page.expect("#notice", "deleted");
        index.get("").expect(404);
        Visit.expectNoScriptErrors(page);
    }

    private static void choose(Browser page, Path file) {
        page.type("[data-view=import]", Keys.ENTER);
        page.find("#choose");
        page.driver().findElement(By.id("file")).sendKeys(file.toString());
        page.expect("#preview-title", file.getFileName().toString());
    }

    private static void store(Browser page, String label) {
        page.expect("#store", label);
        await().until(() -> page.find("#store").isEnabled());
        page.press("#store", Keys.ENTER);
        page.expect("#notice", "Imported");
        page.find(".hit");
    }
}
