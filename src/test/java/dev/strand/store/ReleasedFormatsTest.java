package dev.strand.store;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strand.TestServer;
import dev.strand.testing.Client;
import dev.strand.testing.Json;
import dev.strand.testing.Meili;
import dev.strand.testing.RemoteIndex;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Every release must open what every earlier one stored. Neither these directories nor their tests ever change. */
class ReleasedFormatsTest {

    @TempDir
    Path data;

    /** It was left by a killed process, so its last writes are still in the write-ahead log. */
    @Test
    void format1() throws IOException {
        FileSystemUtils.copyRecursively(Path.of("src/test/resources/format-1"), data);
        try (TestServer server = new TestServer("strand.data-dir=" + data)) {
            Client client = server.client();
            RemoteIndex parts = new RemoteIndex(client, "/api/indexes/parts");
            assertThat(client.get("/api/indexes").each("/indexes", "name")).containsExactly("empty", "parts");
            assertThat(parts.export())
                    .isEqualTo(Json.of("{'sku':7,'title':'京都 🚲','n':1.50}\n{'_id':'a/b','title':'Television'}\n"
                            + "{'sku':'k1','title':'Running gaskets','n':9007199254740993}\n"));
            assertThat(parts.get("").json().get("settings").toString())
                    .contains(
                            Json.of("'idField':'sku'"),
                            Json.of("'fields':{'title':2.5}"),
                            Json.of("'language':'english'"))
                    .contains(
                            Json.of("'synonyms':[['tv','television']]"),
                            Json.of("'substringIndex':false"),
                            Json.of("'suggestQueries':true"));
            assertThat(parts.get("/queries").each("/queries", "count")).containsExactly("2", "1");
            assertThat(parts.get("/queries").each("/queries", "query")).containsExactly("gasket", "京都");
            assertThat(parts.found("run") + parts.found("tv")).isEqualTo("k1a/b");
            assertThat(client.get("/api/wordlists/blocked").json().get("words").toString())
                    .isEqualTo(Json.of("['Spam','free gift']"));
            parts.add(Json.of("{'sku':'new'}")).expect(201);
        }
    }

    @Test
    void format2() throws IOException {
        FileSystemUtils.copyRecursively(Path.of("src/test/resources/format-2"), data);
        try (TestServer server = new TestServer("strand.data-dir=" + data, "strand.keys.admin=master-of-format-2")) {
            Meili admin = new Meili(server.client().withKey("master-of-format-2"));
            Meili shop = admin.as("6b9650e87b93acd5235a80a97a3ddef47964c6225623db613fae031ac3bd2386");

            assertThat(shop.search("/indexes/Parts", "{'q': 'of seal '}").get("hits"))
                    .isEqualTo(Meili.json(
                            "[{'sku_id': 'k2', 'title': 'Gasket set'}, {'sku_id': 'k1', 'title': 'Head gasket'}]"));
            assertThat(admin.get("/indexes/Parts/settings").toString())
                    .contains(
                            Json.of("'maxTotalHits':50"),
                            Json.of("'distinctAttribute':'title'"),
                            Json.of("['words','shop:desc']"));
            assertThat(admin.client().get("/tasks").each("/results", "status"))
                    .containsExactly("failed", "succeeded", "succeeded", "succeeded");
            assertThat(admin.get("/experimental-features").get("containsFilter").asBoolean())
                    .isTrue();
            assertThat(admin.write("POST", "/indexes/Parts/documents", "[{'sku_id': 'k3'}]")
                            .get("uid")
                            .asInt())
                    .isEqualTo(4);
        }
    }
}
