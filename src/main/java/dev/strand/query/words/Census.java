package dev.strand.query.words;

import dev.strand.Internal;
import dev.strand.index.Snapshot;
import dev.strand.strings.Keyword;
import java.util.List;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * The figures of a whole index on which a query's plan and scores rest. A snapshot that is the whole index counts them
 * itself. A shard is told the sums of what all shards have counted, and so plans and scores as the whole would.
 *
 * <p>A figure is known by a name, which is the same in every process.
 */
public interface Census {
    Census OF_THE_SNAPSHOT = new Census() {
        @Override
        public int documents(Snapshot snapshot) {
            return snapshot.documentCount();
        }

        @Override
        public long count(Supplier<String> name, long likely, LongSupplier own) {
            return own.getAsLong();
        }

        @Override
        public List<Keyword> words(Supplier<String> name, Supplier<List<Keyword>> own) {
            return own.get();
        }
    };

    /** For a part of the index, whose figures are not those of the whole or of any part with another name. */
    @Internal
    default Census ofPart(String part) {
        Census whole = this;
        return new Census() {
            @Override
            public int documents(Snapshot snapshot) {
                return (int) count(() -> "documents", whole.documents(snapshot), snapshot::documentCount);
            }

            @Override
            public long count(Supplier<String> name, long likely, LongSupplier own) {
                return whole.count(() -> name.get() + " among " + part, likely, own);
            }

            @Override
            public List<Keyword> words(Supplier<String> name, Supplier<List<Keyword>> own) {
                return whole.words(() -> name.get() + " among " + part, own);
            }
        };
    }

    int documents(Snapshot snapshot);

    /** While the sum is not known, planning goes on with the likely figure, to learn what else will be asked. */
    long count(Supplier<String> name, long likely, LongSupplier own);

    List<Keyword> words(Supplier<String> name, Supplier<List<Keyword>> own);
}
