package dev.strand.web.http;

import dev.strand.access.Digests;
import java.security.MessageDigest;

/** An API key. Only its digest is kept, so it cannot be logged, and a comparison reveals neither content nor length. */
final class Key {

    private final byte[] digest;
    private final boolean set;

    /** An empty key is one that is not set, and matches nothing. */
    Key(String key) {
        this.digest = Digests.of(key);
        this.set = !key.isEmpty();
    }

    boolean isSet() {
        return set;
    }

    boolean matches(Key presented) {
        return MessageDigest.isEqual(digest, presented.digest) && set;
    }
}
