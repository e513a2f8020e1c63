package dev.strand.access;

import dev.strand.Internal;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import java.nio.charset.StandardCharsets;
import java.security.GeneralSecurityException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/**
 * A key as it is stored. These names are part of the stored format. Its secret is derived, and never stored.
 *
 * @param expiresAt null for never
 */
@Internal
public record ApiKey(
        String uid,
        @Nullable String name,
        @Nullable String description,
        List<String> actions,
        List<String> indexes,
        @Nullable Instant expiresAt,
        Instant createdAt,
        Instant updatedAt) {

    private static final Pattern UID = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern INDEXES = Pattern.compile("[A-Za-z0-9_-]{1,400}\\*?|\\*");
    private static final String HMAC = "HmacSHA256";

    /** Takes a client's texts, and refuses what does not fit. With no uid it gets one. */
    public static ApiKey of(
            @Nullable String uid, List<String> actions, List<String> indexes, @Nullable String expiresAt) {
        if (uid != null && !UID.matcher(uid).matches()) {
            throw Refusal.invalid("uid", "must be a UUID, not " + Refusal.quote(uid));
        }
        actions.forEach(action -> Action.named(String.valueOf(action)));
        for (String pattern : indexes) {
            if (pattern == null || !INDEXES.matcher(pattern).matches()) {
                throw Refusal.invalid(
                        "indexes",
                        "has " + Refusal.quote(String.valueOf(pattern))
                                + ", which is no index name, with or without a final *");
            }
        }
        Instant now = Instant.now();
        Instant expiry = expiresAt == null ? null : Instants.read(expiresAt);
        if (expiresAt != null && (expiry == null || !expiry.isAfter(now))) {
            throw Refusal.invalid(
                    "expiresAt", "must be a time to come, as in 2099-12-31T00:00:00Z, not " + Refusal.quote(expiresAt));
        }
        return new ApiKey(
                uid == null ? UUID.randomUUID().toString() : uid.toLowerCase(Locale.ROOT),
                null,
                null,
                actions,
                indexes,
                expiry,
                now,
                now);
    }

    public ApiKey described(@Nullable String newName, @Nullable String newDescription) {
        return new ApiKey(uid, newName, newDescription, actions, indexes, expiresAt, createdAt, Instant.now());
    }

    /** As Meilisearch derives it, so that a key which moves here under the same master key stays the same. */
    public String secretUnder(String adminKey) {
        try {
            Mac mac = Mac.getInstance(HMAC);
            mac.init(new SecretKeySpec(adminKey.getBytes(StandardCharsets.UTF_8), HMAC));
            return HexFormat.of().formatHex(mac.doFinal(uid.getBytes(StandardCharsets.UTF_8)));
        } catch (GeneralSecurityException e) {
            throw new IllegalStateException("Every JVM has " + HMAC, e);
        }
    }

    public Grant grant() {
        return Grant.of(
                actions.stream()
                        .flatMap(action -> Action.named(action).stream())
                        .collect(Collectors.toUnmodifiableSet()),
                indexes);
    }

    public void requireUnexpired() {
        if (expiresAt != null && !expiresAt.isAfter(Instant.now())) {
            throw new Refusal(Reason.UNAUTHORIZED, "The key expired at " + expiresAt + ".");
        }
    }
}
