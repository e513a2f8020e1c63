package dev.strand.web.keys;

import dev.strand.access.Action;
import dev.strand.access.ApiKey;
import dev.strand.access.Grant;
import dev.strand.problem.Refusal;
import dev.strand.service.KeyService;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.Parameter;
import io.swagger.v3.oas.annotations.media.Content;
import io.swagger.v3.oas.annotations.media.ExampleObject;
import io.swagger.v3.oas.annotations.media.Schema;
import io.swagger.v3.oas.annotations.parameters.RequestBody;
import io.swagger.v3.oas.annotations.responses.ApiResponse;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/api/keys")
@Tag(name = "Keys", description = "Keys for some actions on some indexes. They need `strand.keys.admin` to be set.")
class KeyController {

    private static final String UID = "0b7f6a52-93c4-4d1e-8f25-6c3a9e1d7b40";
    private static final String EXAMPLE =
            "{\"uid\": \"" + UID + "\", \"name\": \"Shop\", \"actions\": [\"search\"], \"indexes\": [\"parts\"]}";

    private final KeyService keys;

    KeyController(KeyService keys) {
        this.keys = keys;
    }

    @GetMapping
    @Operation(summary = "List the keys")
    @ApiResponse(responseCode = "200", description = "Newest first, with their secrets.")
    KeyList listKeys() {
        return new KeyList(keys.all().stream().map(KeyReply::of).toList());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(summary = "Make a key", description = "Only its name and description can change afterwards.")
    @ApiResponse(responseCode = "201", description = "The key, with its secret.")
    @ApiResponse(responseCode = "409", description = "The uid is taken.")
    KeyReply createKey(
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = NewKey.class),
                                            examples = @ExampleObject(EXAMPLE)))
                    NewKey key) {
        if (key.actions == null || key.indexes == null) {
            throw Refusal.invalid(key.actions == null ? "actions" : "indexes", "is required");
        }
        return KeyReply.of(keys.create(
                ApiKey.of(key.uid, key.actions, key.indexes, key.expiresAt).described(key.name, key.description)));
    }

    @GetMapping("/{uid}")
    @Operation(summary = "Get a key")
    @ApiResponse(responseCode = "200", description = "The key, with its secret.")
    @ApiResponse(responseCode = "404", description = "There is no such key.")
    KeyReply getKey(@Parameter(description = "The key's uid.", example = UID) @PathVariable String uid) {
        return KeyReply.of(keys.get(uid));
    }

    @PatchMapping("/{uid}")
    @Operation(
            summary = "Change a key's name or description",
            description = "It needs `keys.get` too, as the reply has the secret.")
    @ApiResponse(responseCode = "200", description = "The key, with its secret.")
    @ApiResponse(responseCode = "404", description = "There is no such key.")
    KeyReply updateKey(
            @Parameter(description = "The key's uid.", example = UID) @PathVariable String uid,
            @RequestBody(
                            required = true,
                            content =
                                    @Content(
                                            mediaType = "application/json",
                                            schema = @Schema(implementation = KeyLabels.class),
                                            examples = @ExampleObject("{\"name\": \"Old shop\"}")))
                    KeyLabels labels,
            Grant grant) {
        grant.requireEverywhere(Action.KEYS_GET);
        return KeyReply.of(keys.update(
                uid,
                key -> key.described(
                        labels.name != null ? labels.name : key.name(),
                        labels.description != null ? labels.description : key.description())));
    }

    @DeleteMapping("/{uid}")
    @ResponseStatus(HttpStatus.NO_CONTENT)
    @Operation(
            summary = "Revoke a key",
            description = "It and the tokens that it has signed open nothing from then on.")
    @ApiResponse(responseCode = "204", description = "It is gone.")
    @ApiResponse(responseCode = "404", description = "There is no such key.")
    void revokeKey(@Parameter(description = "The key's uid.", example = UID) @PathVariable String uid) {
        keys.revoke(uid);
    }

    record NewKey(
            @Schema(description = "A UUID. If null, one is made.") @Nullable
            String uid,

            @Nullable String name,
            @Nullable String description,

            @Schema(description = "Such as `search`, `documents.add`, `documents.*` or `*`.") @Nullable
            List<String> actions,

            @Schema(description = "Names, each of which may end in `*`.") @Nullable
            List<String> indexes,

            @Schema(description = "In RFC 3339. If null, never.") @Nullable
            String expiresAt) {}

    record KeyLabels(@Nullable String name, @Nullable String description) {}

    record KeyList(List<KeyReply> keys) {}
}
