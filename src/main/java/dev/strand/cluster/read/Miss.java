package dev.strand.cluster.read;

import org.jspecify.annotations.Nullable;

/** A read could not get some shards from where it had planned to. It starts again. */
final class Miss extends RuntimeException {
    private final @Nullable String url;
    private final boolean isBehind;

    /** Takes the node at fault, if there is one, and whether it has only yet to reach the version. */
    Miss(String detail, @Nullable String url, boolean isBehind) {
        super(detail, null, false, false);
        this.url = url;
        this.isBehind = isBehind;
    }

    @Nullable
    String url() {
        return url;
    }

    boolean isBehind() {
        return isBehind;
    }
}
