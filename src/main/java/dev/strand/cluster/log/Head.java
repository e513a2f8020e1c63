package dev.strand.cluster.log;

/**
 * The last record of a transaction, which says where the log ends with it.
 *
 * @param nextSeq moves with every change to documents, and with nothing else
 * @param ends for each shard, the offset after its last record
 */
public record Head(int format, long version, long timeMillis, long nextSeq, long[] ends) {
    static final int FORMAT = 1;

    static Head first(int shards) {
        return new Head(FORMAT, 0, 0, 1, new long[shards]);
    }
}
