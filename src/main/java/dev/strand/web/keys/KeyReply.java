package dev.strand.web.keys;

import dev.strand.Internal;
import dev.strand.access.ApiKey;
import dev.strand.service.KeyService;
import io.swagger.v3.oas.annotations.media.Schema;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A key, as both APIs show it. */
@Internal
public record KeyReply(
        @Nullable String name,
        @Nullable String description,

        @Schema(description = "The secret, for `Authorization: Bearer`.")
        String key,

        String uid,
        List<String> actions,
        List<String> indexes,
        @Nullable Instant expiresAt,
        Instant createdAt,
        Instant updatedAt) {

    public static KeyReply of(KeyService.Issued issued) {
        ApiKey key = issued.key();
        return new KeyReply(
                key.name(),
                key.description(),
                issued.secret(),
                key.uid(),
                key.actions(),
                key.indexes(),
                key.expiresAt(),
                key.createdAt(),
                key.updatedAt());
    }

    /** Spring logs a reply at debug level. */
    @Override
    public String toString() {
        return "key " + uid;
    }
}
