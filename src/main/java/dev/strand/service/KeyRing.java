package dev.strand.service;

import dev.strand.access.ApiKey;
import dev.strand.access.Digests;
import dev.strand.access.Grant;
import dev.strand.store.Entries;
import dev.strand.store.Entry;
import dev.strand.store.StoredSettings;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys at one moment, ready to be looked up. Immutable. */
final class KeyRing {

    /** Each stands in its slot until an entry takes its place. */
    static final Map<String, ApiKey> DEFAULTS = Map.of(
            "default search",
            standing(
                    "5d1f0c6e-8a3b-4e72-9c41-7b0e2f6a9d35",
                    "Search",
                    "Searches every index. It may be put in a web page.",
                    "search"),
            "default admin",
            standing("c84b7e19-2f60-4d5a-b3e8-61a9d0c47f28", "Admin", "Does everything. Keep it on a server.", "*"));

    /** Takes the name and the value of its entry, which is null for a default as it stands. */
    record Held(String slot, @Nullable String stored, ApiKey key, String secret, Grant grant) {}

    private final Object stamp;
    private final Map<String, Held> bySlot = new HashMap<>();
    private final Map<String, Held> byUid = new HashMap<>();

    /** By a digest, so that the time of a look-up tells nothing of a secret. */
    private final Map<ByteBuffer, Held> bySecret = new HashMap<>();

    /** What has not changed is taken over from the ring before. */
    KeyRing(Entries entries, String adminKey, @Nullable KeyRing before) {
        this.stamp = entries.stampOf(Entry.Shelf.KEYS);
        DEFAULTS.forEach((slot, key) -> bySlot.put(slot, hold(slot, null, key, adminKey)));
        entries.on(Entry.Shelf.KEYS).forEach((slot, json) -> {
            Held known = before == null ? null : before.bySlot.get(slot);
            bySlot.put(
                    slot,
                    known != null && json.equals(known.stored)
                            ? known
                            : hold(slot, json, StoredSettings.JSON.readValue(json, ApiKey.class), adminKey));
        });
        bySlot.values().forEach(held -> {
            byUid.put(held.key.uid(), held);
            bySecret.put(ByteBuffer.wrap(Digests.of(held.secret)), held);
        });
    }

    boolean isCurrent(Entries entries) {
        return stamp.equals(entries.stampOf(Entry.Shelf.KEYS));
    }

    Collection<Held> all() {
        return bySlot.values();
    }

    @Nullable
    Held withUid(String uid) {
        return byUid.get(uid.toLowerCase(Locale.ROOT));
    }

    @Nullable
    Held withSecret(String secret) {
        return bySecret.get(ByteBuffer.wrap(Digests.of(secret)));
    }

    private static Held hold(String slot, @Nullable String stored, ApiKey key, String adminKey) {
        return new Held(slot, stored, key, key.secretUnder(adminKey), key.grant());
    }

    private static ApiKey standing(String uid, String kind, String description, String action) {
        return new ApiKey(
                uid,
                "Default " + kind + " API Key",
                description,
                List.of(action),
                List.of("*"),
                null,
                Instant.EPOCH,
                Instant.EPOCH);
    }
}
