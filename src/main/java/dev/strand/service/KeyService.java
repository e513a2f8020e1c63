package dev.strand.service;

import dev.strand.Internal;
import dev.strand.access.ApiKey;
import dev.strand.access.Grant;
import dev.strand.access.TenantToken;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;
import dev.strand.store.Entries;
import dev.strand.store.Entry;
import dev.strand.store.EntryEdit;
import dev.strand.store.StoredSettings;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.stereotype.Service;

/** Makes, lists and revokes scoped keys, and tells what a key or a tenant token allows. */
@Internal
@Service
public final class KeyService {

    /** Of one key's JSON. */
    private static final int MAX_BYTES = 16 << 10;

    /** A key with its secret. */
    public record Issued(ApiKey key, String secret) {

        @Override
        public String toString() {
            return key.toString();
        }
    }

    private final Ledger ledger;
    private final Limits limits;
    private final Admission admission;
    private final String adminKey;
    private volatile @Nullable KeyRing ring;

    KeyService(Ledger ledger, Limits limits, Admission admission, Environment environment) {
        this.ledger = ledger;
        this.limits = limits;
        this.admission = admission;
        this.adminKey = Binder.get(environment)
                .bind("strand.keys.admin", String.class)
                .orElseGet(() -> "")
                .strip();
    }

    /** Keys derive from the admin key, and without one they would restrict nobody. */
    public boolean isAvailable() {
        return !adminKey.isEmpty();
    }

    /** Refuses with the reason, if it allows nothing. */
    public Grant grantOf(String bearer) {
        TenantToken token = TenantToken.isOne(bearer) ? new TenantToken(bearer) : null;
        KeyRing.Held held = token == null ? ring().withSecret(bearer) : ring().withUid(token.parentUid());
        if (held == null) {
            throw token == null
                    ? new Refusal(Reason.UNAUTHORIZED, "The key is wrong, or revoked.")
                    : TenantToken.unsigned();
        }
        Grant grant = token == null ? held.grant() : token.verify(held.secret(), held.grant());
        held.key().requireUnexpired();
        return grant;
    }

    /** Newest first, and expired ones too. */
    public List<Issued> all() {
        return ring().all().stream()
                .sorted(Comparator.comparing((KeyRing.Held held) -> held.key().createdAt())
                        .thenComparing(KeyRing.Held::slot)
                        .reversed())
                .map(held -> new Issued(held.key(), held.secret()))
                .toList();
    }

    public Issued get(String uidOrSecret) {
        return issued(find(uidOrSecret).key());
    }

    public Issued create(ApiKey key) {
        limits.keys().check(ring().all().size() + 1L, "The number of keys");
        try (Admission.Ticket ticket = admission.forWrite()) {
            ticket.take(MAX_BYTES);
            if (ring().withUid(key.uid()) != null || !replace(key.uid(), null, key)) {
                throw new Refusal(Reason.KEY_EXISTS, "There is already a key with the uid " + key.uid() + ".");
            }
        }
        return issued(key);
    }

    /** The change is worked out again if another came first. */
    public Issued update(String uidOrSecret, UnaryOperator<ApiKey> change) {
        while (true) {
            KeyRing.Held held = find(uidOrSecret);
            ApiKey changed = change.apply(held.key());
            if (replace(held.slot(), held.stored(), changed)) {
                return issued(changed);
            }
        }
    }

    /** A default key is followed by another of its kind, as clients look for those by name. */
    public void revoke(String uidOrSecret) {
        while (true) {
            KeyRing.Held held = find(uidOrSecret);
            ApiKey usual = KeyRing.DEFAULTS.get(held.slot());
            ApiKey next = usual == null
                    ? null
                    : ApiKey.of(null, usual.actions(), usual.indexes(), null)
                            .described(usual.name(), usual.description());
            if (replace(held.slot(), held.stored(), next)) {
                return;
            }
        }
    }

    private boolean replace(String slot, @Nullable String expected, @Nullable ApiKey key) {
        String json = key == null ? null : StoredSettings.JSON.writeValueAsString(key);
        if (json != null && json.length() > MAX_BYTES) {
            throw new Refusal(
                    Reason.LIMIT_EXCEEDED,
                    "A key with its description and its indexes may take " + MAX_BYTES + " bytes.");
        }
        return ledger.edit(new EntryEdit.Replace(new Entry(Entry.Shelf.KEYS, slot, json), expected)) > 0;
    }

    private KeyRing.Held find(String uidOrSecret) {
        KeyRing now = ring();
        KeyRing.Held held = now.withUid(uidOrSecret);
        held = held != null ? held : now.withSecret(uidOrSecret);
        if (held == null) {
            throw new Refusal(Reason.KEY_NOT_FOUND, "There is no such key.");
        }
        return held;
    }

    private Issued issued(ApiKey key) {
        return new Issued(key, key.secretUnder(adminKey));
    }

    private KeyRing ring() {
        if (!isAvailable()) {
            throw new Refusal(Reason.FORBIDDEN, "Keys derive from the admin key. Set strand.keys.admin.");
        }
        Entries entries = ledger.entries();
        KeyRing known = ring;
        if (known == null || !known.isCurrent(entries)) {
            known = new KeyRing(entries, adminKey, known);
            ring = known;
        }
        return known;
    }
}
