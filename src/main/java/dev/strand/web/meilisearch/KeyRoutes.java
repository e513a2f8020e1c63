package dev.strand.web.meilisearch;

import dev.strand.access.Action;
import dev.strand.access.ApiKey;
import dev.strand.service.KeyService;
import dev.strand.web.keys.KeyReply;
import java.io.IOException;
import java.util.List;
import org.springframework.stereotype.Component;

/** Scoped keys. */
@Component
record KeyRoutes(KeyService service) implements Route.Group {

    private static final String SUBJECT = "api_key";

    @Override
    public List<Route> routes() {
        return List.of(
                Route.read(
                        "GET /keys",
                        Action.KEYS_GET,
                        request -> Listing.of(
                                keys().all(),
                                Listing.pageOf(request.query(SUBJECT).knowing("offset", "limit")),
                                KeyReply::of)),
                Route.of("POST /keys", Action.KEYS_CREATE, 201, this::create),
                Route.read("GET /keys/*", Action.KEYS_GET, request -> KeyReply.of(keys().get(request.last()))),
                Route.read("PATCH /keys/*", Action.KEYS_UPDATE, this::update),
                Route.of("DELETE /keys/*", Action.KEYS_DELETE, 204, request -> {
                    keys().revoke(request.last());
                    return null;
                }));
    }

    private KeyReply create(Request request) throws IOException {
        Parameters given = request.body(SUBJECT)
                .knowing("uid", "name", "description", "actions", "indexes", "expiresAt")
                .requiring("actions", "indexes", "expiresAt");
        ApiKey key =
                ApiKey.of(given.text("uid"), given.texts("actions"), given.texts("indexes"), given.text("expiresAt"));
        return KeyReply.of(keys().create(key.described(given.text("name"), given.text("description"))));
    }

    private KeyReply update(Request request) throws IOException {
        // The reply has the secret.
        request.grant().requireEverywhere(Action.KEYS_GET);
        Parameters given = request.body(SUBJECT)
                .keeping("uid", "key", "actions", "indexes", "expiresAt", "createdAt", "updatedAt")
                .knowing("name", "description");
        return KeyReply.of(keys().update(
                        request.last(),
                        key -> key.described(
                                given.mentions("name") ? given.text("name") : key.name(),
                                given.mentions("description") ? given.text("description") : key.description())));
    }

    private KeyService keys() {
        if (!service.isAvailable()) {
            throw new ApiError(401, "missing_master_key", "Keys derive from the master key. Set strand.keys.admin.");
        }
        return service;
    }
}
