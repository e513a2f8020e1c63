package dev.strand.cluster.log;

import dev.strand.Internal;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.ObjectReader;

/**
 * The last record of a transaction, which says where the log ends with it.
 *
 * @param epoch of the writer: see {@link Lineage}
 * @param nextSeq moves with every change to documents, and with nothing else
 * @param ends for each shard, the offset after its last record
 */
public record Head(int format, long epoch, long version, long timeMillis, long nextSeq, long[] ends) {

    static final int FORMAT = 2;

    /** Format 1 has no epoch. */
    private static final ObjectReader READER =
            Records.JSON.readerFor(Head.class).without(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES);

    public Head(int format, long version, long timeMillis, long nextSeq, long[] ends) {
        this(format, 0, version, timeMillis, nextSeq, ends);
    }

    static Head first(int shards) {
        return new Head(FORMAT, 0, 0, 1, new long[shards]);
    }

    @Internal
    public static Head read(byte[] json) {
        return READER.readValue(json);
    }

    @Internal
    public byte[] toJson() {
        return Records.JSON.writeValueAsBytes(this);
    }
}
