package dev.strand.cluster.shard;

import dev.strand.Internal;
import dev.strand.problem.Reason;
import dev.strand.problem.Refusal;

/**
 * Says that a node has found records missing from the log, and has stopped until a person decides.
 *
 * @param nextSeq of the version that all its shards are at, or {@link #NO_VERSION}
 */
@Internal
public record Halt(Kind kind, long nextSeq) {

    public static final long NO_VERSION = -1;

    public enum Kind {
        /** The node has all that the log has, and more. Nobody may write, or neither would have everything. */
        AHEAD("Kafka has lost writes that %s still has, so the cluster takes no more."),
        /** The log has gone on without what the node has. */
        FORKED("Kafka has lost writes that %s still has, and has taken others since."),
        /** The log has lost a part of its last versions, and the node has no more than what is left. */
        TORN("Kafka has lost a part of its last transactions, and %s has only the rest.");

        private final String story;

        Kind(String story) {
            this.story = story;
        }
    }

    /** Whether it may be the last copy of some writes, and so must stay as it is. */
    public boolean holdsLostWrites() {
        return kind != Kind.TORN;
    }

    public String explanation(String url) {
        return kind.story.replace("%s", url)
                + " Take GET /api/backup from that node, and see 'When Kafka loses data' in docs/cluster.md.";
    }

    public Refusal refusal(String url) {
        return new Refusal(Reason.UNAVAILABLE, explanation(url));
    }
}
