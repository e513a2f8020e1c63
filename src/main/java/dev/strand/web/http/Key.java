package dev.strand.web.http;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** An API key. Only its digest is kept, so it cannot be logged, and a comparison reveals neither content nor length. */
final class Key {

    private final byte[] digest;
    private final boolean set;

    /** An empty key is one that is not set, and matches nothing. */
    Key(String key) {
        this.digest = digest(key);
        this.set = !key.isEmpty();
    }

    boolean isSet() {
        return set;
    }

    boolean matches(Key presented) {
        return MessageDigest.isEqual(digest, presented.digest) && set;
    }

    private static byte[] digest(String key) {
        try {
            return MessageDigest.getInstance("SHA-256").digest(key.getBytes(StandardCharsets.UTF_8));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every JVM has SHA-256", e);
        }
    }
}
