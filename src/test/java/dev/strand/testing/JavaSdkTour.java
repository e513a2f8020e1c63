package dev.strand.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.meilisearch.sdk.Client;
import com.meilisearch.sdk.Config;
import com.meilisearch.sdk.FacetSearchRequest;
import com.meilisearch.sdk.Index;
import com.meilisearch.sdk.IndexSearchRequest;
import com.meilisearch.sdk.MultiSearchRequest;
import com.meilisearch.sdk.SearchRequest;
import com.meilisearch.sdk.exceptions.MeilisearchApiException;
import com.meilisearch.sdk.model.Key;
import com.meilisearch.sdk.model.SearchResult;
import com.meilisearch.sdk.model.Settings;
import com.meilisearch.sdk.model.SwapIndexesParams;
import com.meilisearch.sdk.model.TaskInfo;
import com.meilisearch.sdk.model.TaskStatus;
import java.util.List;
import java.util.Map;

/**
 * What an application does with Meilisearch's published Java SDK. It writes through one node, and reads through
 * another.
 */
public record JavaSdkTour(int writingPort, int readingPort, String masterKey) {

    public void take() {
        fill("Tools");
        search("Tools");
        actAsATenant("Tools");
        reindexAndSwap("Tools");
    }

    private void fill(String name) {
        Client admin = connect(writingPort, masterKey);
        assertThat(admin.isHealthy()).isTrue();
        expect(admin.createIndex(name, "sku"));
        Index index = admin.index(name);
        expect(index.updateSettings(
                new Settings().setDisplayedAttributes(new String[] {"sku", "title", "brand", "price"})));
        expect(index.addDocuments(Json.of("""
                [{'sku': 'KT40917-B', 'title': 'Head gasket', 'brand': 'Acme', 'price': 12, 'shop': 1},
                 {'sku': 'P-2', 'title': 'Water pump', 'brand': 'Birch', 'price': 80, 'shop': 1},
                 {'sku': 'P-3', 'title': 'Oil pump', 'brand': 'Acme', 'price': 60, 'shop': 2},
                 {'sku': 'gone', 'title': 'Old pump'}]""")));
        expect(index.updateDocuments(Json.of("[{'sku': 'P-2', 'price': 70}, {'sku': 'new', 'title': 'Hose'}]")));
        expect(index.deleteDocuments(List.of("gone", "never")));
        expect(index.deleteDocumentsByFilter("title = Hose"));
    }

    private void search(String name) {
        Client admin = connect(readingPort, masterKey);
        Index index = admin.getIndex(name);
        SearchResult found = (SearchResult) index.search(new SearchRequest("pum")
                .setSort(new String[] {"price:desc"})
                .setFacets(new String[] {"brand", "price"})
                .setAttributesToHighlight(new String[] {"title"}));

        assertThat(index.getPrimaryKey()).isEqualTo("sku");
        assertThat(index.getSettings().getDisplayedAttributes()).contains("brand");
        assertThat(index.getStats().getFieldDistribution()).containsEntry("shop", 3);
        assertThat(found.getHits()).map(hit -> hit.get("price")).containsExactly(70.0, 60.0);
        assertThat(found.getHits().get(0).get("_formatted").toString()).contains("Water <em>pump</em>");
        assertThat(found.getFacetStats().get("price").getMax()).isEqualTo(70);
        assertThat(index.search("40917").getHits())
                .singleElement()
                .satisfies(hit -> assertThat(hit).doesNotContainKey("shop"));
        assertThat(index.facetSearch(new FacetSearchRequest("brand").setFacetQuery("b"))
                        .getFacetHits())
                .hasSize(1);
        assertThat(admin.multiSearch(new MultiSearchRequest().addQuery(new IndexSearchRequest(name).setQuery("gaskit")))
                        .getResults()[0]
                        .getHits())
                .hasSize(1);
        assertThatThrownBy(() -> index.getRawDocument("gone"))
                .isInstanceOfSatisfying(
                        MeilisearchApiException.class,
                        error -> assertThat(error.getCode()).isEqualTo("document_not_found"));
    }

    private void actAsATenant(String name) {
        Client admin = connect(writingPort, masterKey);
        Key key = admin.createKey(new Key().setActions(new String[] {"search"}).setIndexes(new String[] {name}));
        String token = connect(writingPort, key.getKey())
                .generateTenantToken(key.getUid(), Map.of(name, Map.of("filter", "shop = 2")));
        Index tenants = connect(readingPort, token).index(name);

        assertThat(tenants.search("pump").getHits()).map(hit -> hit.get("sku")).containsExactly("P-3");
        assertThat(tenants.search("gaskit").getHits()).isEmpty();
        admin.deleteKey(key.getUid());
        assertThatThrownBy(() -> tenants.search("pump"))
                .isInstanceOfSatisfying(
                        MeilisearchApiException.class,
                        error -> assertThat(error.getCode()).isEqualTo("invalid_api_key"));
    }

    private void reindexAndSwap(String name) {
        Client admin = connect(writingPort, masterKey);
        expect(admin.index("Fresh").addDocuments(Json.of("[{'id': 1, 'title': 'Fresh pump'}]")));
        expect(admin.swapIndexes(
                new SwapIndexesParams[] {new SwapIndexesParams().setIndexes(new String[] {name, "Fresh"})}));
        expect(admin.index(name).addDocuments(Json.of("[{'id': 2, 'title': 'Later pump'}]")));
        expect(admin.deleteIndex("Fresh"));

        assertThat(connect(readingPort, masterKey).index(name).search("pump").getHits())
                .map(hit -> hit.get("id"))
                .containsExactly(1.0, 2.0);
    }

    /** It has ended at the first look, through any node. */
    private void expect(TaskInfo task) {
        assertThat(connect(readingPort, masterKey).getTask(task.getTaskUid()).getStatus())
                .isEqualTo(TaskStatus.SUCCEEDED);
    }

    private static Client connect(int port, String key) {
        return new Client(new Config("http://127.0.0.1:" + port, key));
    }
}
